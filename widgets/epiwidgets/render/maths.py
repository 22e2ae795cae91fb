"""LaTeX as MathML, which needs no script."""

import html
import re
from collections.abc import Callable
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

# As MathJax finds it in HTML: never in code, in a tag, or across one.
MATHS = re.compile(
    r"<(pre|code|script|style|svg|math|textarea)\b.*?</\1>|<[^>]*>"
    r"|\$\$(?P<block>[^<]+?)\$\$|\\\[(?P<bracketed>[^<]+?)\\\]"
    r"|(?P<environment>\\begin\{(?P<name>[a-z]+\*?)\}[^<]*?\\end\{(?P=name)\})"
    r"|\$(?P<inline>[^$<]+)\$|\\\((?P<parenthesised>[^<]+?)\\\)",
    re.S,
)
ROWS = re.compile(
    r"\\begin\{((?:equation|align|aligned|gather|gathered|eqnarray|multline|split)\*?)\}(.*)\\end\{\1\}",
    re.S,
)
PUNCTUATED = re.compile(r'<math display="inline">(?:(?!</math>).)*</math>[,.;:?)]')
ROW_END = re.compile(r"(\\begin\{(\w+)\}.*?\\end\{\2\})|\\\\(?:\[.*?\])?|&", re.S)


def typeset(page: str, complain: Callable[[str], None]) -> str:
    """A formula that cannot be set is left as it was typed."""

    def one(found: re.Match[str]) -> str:
        if not found.lastgroup:
            return found[0]
        latex = html.unescape(found[found.lastgroup])
        display = "inline" if found.lastgroup in ("inline", "parenthesised") else "block"
        try:
            rows = "".join(_mathml(row, display) for row in _rows(latex))
        except Exception:  # the library's errors share no other base
            complain(f"the formula {html.unescape(found[0])[:60]!r} cannot be typeset")
            return f"<code>{found[0]}</code>"
        if command := re.search(r">(\\[A-Za-z]+)<", rows):
            complain(f"{command[1]} is not a LaTeX command that can be typeset here")
        return rows

    # A browser would start a line with the comma that follows a formula.
    return PUNCTUATED.sub(r'<span style="white-space: nowrap">\g<0></span>', MATHS.sub(one, page))


def _rows(latex: str) -> list[str]:
    """Each is set by itself, so that a narrow page can fit it."""
    latex = re.sub(r"\\(label\{.*?\}|nonumber\b|notag\b)", "", latex)
    if not (found := ROWS.fullmatch(latex.strip())):
        return [latex.replace("{aligned}", "{align*}")]
    if ROWS.fullmatch(found[2].strip()):
        return _rows(found[2])
    rows = ROW_END.sub(lambda end: end[1] or ("" if end[0] == "&" else "\0"), found[2])
    return [row for row in rows.split("\0") if row.strip()]


def _mathml(latex: str, display: str) -> str:
    def written(element: Element) -> str:
        attributes = "".join(
            f' {name}="{html.escape(value)}"' for name, value in element.items() if name != "xmlns"
        )
        text = html.escape(html.unescape(element.text or ""), quote=False)
        return f"<{element.tag}{attributes}>{text}{''.join(map(written, element))}</{element.tag}>"

    spaced = re.sub(r"(\\(?:ln|log|exp|sin|cos))(?= [\w\\]|\\[A-Za-z])", r"\1\\,", latex.strip())
    return written(convert_to_element(spaced, display=display))
