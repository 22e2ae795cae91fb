"""The tabs behind an explorer's picture, as HTML."""

import html
import re

from epimodels import Model, introspection
from epimodels.i18n import _
from epiwidgets.cards.tables import html_table
from epiwidgets.cards.text import escaped, figure, letter

MAX_SYMBOLS = 60  # letters, digits and signs, in a formula that can be taken in
LAYOUT = r"\\(left|right|frac|sqrt|cdot)|_\{[^{}]*\}|(?<=\\mathrm)\{[^{}]*\}"


def equations(model: Model, with_r0: bool = True) -> str:
    """Each term is a formula of its own, so that a long equation wraps on a narrow page."""
    try:
        typeset = introspection.Typeset(model)
    except ValueError as error:
        return escaped(error)
    blocks = [_equation(left, *terms) for left, *terms in typeset.rows]
    if with_r0:
        blocks += _r0(typeset)
    meanings = {name: part.label for name, part in model.compartments.items()}
    meanings |= {name: part.label for name, part in model.parameters.items()}
    meanings |= {name: symbol.meaning for name, symbol in model.symbols.items() if symbol.meaning}
    legend = "".join(
        f"<div><dt>{_letter(model, name)}</dt><dd>{escaped(_(meanings[name]))}</dd></div>"
        for name in typeset.names
        if meanings.get(name, name) != name or (name in meanings and name in model.symbols)
    )
    return "".join(blocks) + (f'<dl class="ml-legend">{legend}</dl>' if legend else "")


def _r0(typeset: introspection.Typeset) -> list[str]:
    """The sentence under the picture has R₀'s value, or the reason for none."""
    try:
        formula = typeset.r0()
    except ValueError:
        return []
    if len(re.findall(r"\\[A-Za-z]+|[^\W_]|[+-]", re.sub(LAYOUT, "", formula))) > MAX_SYMBOLS:
        words = _("This model's formula for R₀ is too long to read, so only its value is given.")
        return [f'<div class="ml-note">{words}</div>']
    note = _("R₀ per generation of infection. A star marks a size when there is no infection.")
    return [_equation("R_0", formula), f'<div class="ml-note">{note}</div>']


def _equation(left: str, first: str, *rest: str) -> str:
    pieces = [f"{left} =", first, *(f"{{}} {term}" for term in rest)]
    maths = "".join(rf"<span>\(\displaystyle {html.escape(piece)}\)</span>" for piece in pieces)
    return f'<div class="ml-equation">{maths}</div>'


def _letter(model: Model, name: str) -> str:
    return letter(model.symbols[name].letter if name in model.symbols else name)


def parameters(model: Model) -> str:
    header = [_("Symbol"), _("Meaning"), _("Value"), _("Unit"), _("Source of the default")]
    rows = [
        [
            _letter(model, p.name),
            escaped(_(p.label)),
            figure(p.value, 4),
            escaped("" if p.unit == "1" else _(p.unit)),
            escaped(_(p.source)),
        ]
        for p in model.parameters.values()
    ]
    return html_table(header, rows)


def take_away(code: str, link: str) -> str:
    listing = f'<pre tabindex="0">{escaped(code)}</pre>'
    if not link:
        return listing
    target, words = html.escape(link), _("A link that reopens these values:")
    return (
        f'<p>{words} <a class="ml-link" href="{target}" target="_blank">{target}</a></p>{listing}'
    )
