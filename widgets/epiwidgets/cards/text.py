"""Numbers and words on their way to and from a page. Text stays text."""

import html
import math
import re

from epimodels.data.notation import values
from epimodels.i18n import _
from epimodels.support.palette import symbol


def figure(value: float, digits: int = 3) -> str:
    """A number to `digits` significant figures, with all of its whole part."""
    if not math.isfinite(value):
        return "∞" if value > 0 else "—"
    if value and not 1e-5 <= abs(value) < 1e12:
        return _("{x:.{digits}g}", x=value, digits=digits).replace("-", "−")
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value) or 1)))
    shortest = len(f"{value:.{decimals}f}".partition(".")[2].rstrip("0"))
    return _("{x:,.{decimals}f}", x=value + 0.0, decimals=shortest).replace("-", "−")


def amount(value: float, digits: int = 3) -> str:
    """As `figure`, for a sentence: what is too small or too large to picture is only bounded."""
    if 0 < value < 0.001:
        return _("under {least}", least=figure(0.001))
    if 1e9 < value < math.inf:
        return _("over {most}", most=figure(1e9))
    return figure(value, digits)


def share(value: float, digits: int = 2) -> str:
    """A share as a percentage, which is 0% or 100% only if the share is."""
    if 0 < value < 1e-4:
        return _("under {least}", least=f"{figure(0.01)}%")
    if 0.995 <= value < 1:
        return _("over {most}", most="99%")
    return f"{figure(100 * value, digits)}%"


def readings(typed: str) -> list[float]:
    """What a typed number can mean: nothing, one value, or two for the likes of 1,250."""
    text = re.sub(r"\s", "", typed).replace("−", "-").removesuffix("%")
    if len(text) > 60:
        return []
    if text.count("/") == 1:
        tops, bottoms = map(readings, text.split("/"))
        return [top / bottom for top in tops for bottom in bottoms if bottom]
    return list(dict.fromkeys(values.readings(text).values()))


def escaped(text: object) -> str:
    """HTML for `text`. Dollars and backslashes are set apart, or MathJax would typeset them."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(str(text)))


def prose(text: str) -> str:
    """As `escaped`, but I_H gets its subscript, and -3 a true minus sign."""
    text = re.sub(r"(?<![^\s(])-(?=\d)", "−", text)
    return re.sub(r"\b([^\W\d_])_([A-Z])\b", r"\1<sub>\2</sub>", escaped(text))


def letter(name: str) -> str:
    """HTML for the name of a parameter or compartment."""
    base, index = symbol(name)
    return f"<i>{escaped(base)}</i>" + (f"<sub>{escaped(index)}</sub>" if index else "")


def r0_text(r0: float) -> str:
    """R₀ to two decimals, or to as many more as it takes to tell it from 1."""
    decimals = next((d for d in (2, 3, 4) if round(r0, d) != 1), 2)
    return _("{r0:,.{decimals}f}", r0=r0, decimals=decimals)
