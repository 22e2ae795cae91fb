"""The tabs behind an explorer's picture, as HTML."""

import html
from contextlib import suppress

from epimodels import Model, introspection
from epimodels.i18n import _
from epiwidgets.cards.tables import html_table
from epiwidgets.cards.text import escaped, figure, letter


def equations(model: Model) -> str:
    """Each term is a formula of its own, so that a long equation wraps on a narrow page."""
    try:
        typeset = introspection.Typeset(model)
    except ValueError as error:
        return escaped(error)
    blocks = [_equation(left, *terms) for left, *terms in typeset.rows]
    with suppress(ValueError):  # the sentence under the picture has R₀, or the reason for none
        blocks.append(_equation("R_0", typeset.r0()))
        note = _("R₀ per generation of infection. A star marks a size when there is no infection.")
        blocks.append(f'<div class="ml-note">{note}</div>')
    meanings = {name: part.label for name, part in model.compartments.items()}
    meanings |= {name: part.label for name, part in model.parameters.items()}
    meanings |= {name: symbol.meaning for name, symbol in model.symbols.items() if symbol.meaning}
    legend = "".join(
        f"<div><dt>{_letter(model, name)}</dt><dd>{escaped(_(meanings[name]))}</dd></div>"
        for name in typeset.names
        if meanings.get(name, name) != name or (name in meanings and name in model.symbols)
    )
    return "".join(blocks) + (f'<dl class="ml-legend">{legend}</dl>' if legend else "")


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
