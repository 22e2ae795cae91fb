"""A table, picture or explorer that a question needs, for a medium that lacks the rest of the lesson."""

import html
from typing import Any

from epimodels.i18n import _
from epiwidgets.drawing.chart import Chart
from epiwidgets.lesson.notebook import Cell
from epiwidgets.lesson.shell import as_output
from epiwidgets.render.addresses import live_address
from epiwidgets.render.markup import Typesetter
from epiwidgets.render.outputs import shown
from epiwidgets.render.stills import is_card, still, title_of


def carried(part: Any, cell: Cell, typesetter: Typesetter, server: str) -> str:
    """The thing itself, or if it has controls, the way to it."""
    if isinstance(part, Chart) and (picture := still(part)):
        return picture.html()
    if not is_card(part):
        return shown(as_output(part), cell, typesetter)
    title = getattr(part, "title", "") or html.unescape(title_of(part)) or typesetter.lesson.title
    words = html.escape(_("Open the explorer “{title}”.", title=title))
    address = html.escape(live_address(server, typesetter.lesson, part))
    return f'<p class="explorer">{words} <a href="{address}">{address}</a></p>'
