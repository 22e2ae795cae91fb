"""A card as a picture, for where there is no kernel."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import ipywidgets as w

from epiwidgets.drawing.canvas import WIDTH, Canvas, Frame
from epiwidgets.drawing.chart import Chart
from epiwidgets.drawing.panel import Panel
from epiwidgets.drawing.village import Village
from epiwidgets.explorers.explorer import Explorer
from epiwidgets.render.markup import data_address
from epiwidgets.render.templating import filled

PHONE = 350  # pixels


class Still(NamedTuple):
    panels: Sequence[Panel]
    frame: Frame
    caption: str
    title: str = ""
    settings: str = ""

    def html(self, width: int = WIDTH, height: int | None = None, phone: bool = False) -> str:
        """With `phone`, a narrow page gets a picture of its own."""
        return filled(
            "figure.html",
            still=self,
            width=width,
            wide=self._drawn(width, height),
            narrow=phone and self._drawn(PHONE, None),
            description=self.caption or self.title,
        )

    def pairs(self) -> list["Still"]:
        """With no more than two panels in each. The last has the caption."""
        starts = range(0, len(self.panels), 2)
        parts = [
            Still(self.panels[i : i + 2], self.frame[i : i + 2], "", self.title) for i in starts
        ]
        return [*parts[:-1], parts[-1]._replace(caption=self.caption)]

    def _drawn(self, width: int, height: int | None) -> str:
        return data_address("image/png", Canvas(self.panels, width, 2, height).png(self.frame))


def still(part: Any) -> Still | None:
    match part:
        case Explorer():
            live = part._live
            return Still(live.panels, live.frame, part.sentence, part.title, part._settings())
        case Chart():
            return Still(part.live.panels, part.live.frame, part.caption)
        case Village():
            return Still(*part.still(), part.caption, part.title)
    return None


def has_controls(part: Any) -> bool:
    return isinstance(part, w.Widget) and not isinstance(part, Chart)


def is_card(part: Any) -> bool:
    """One of the course's widgets, as opposed to another library's."""
    return isinstance(part, Village) or "ml-card" in getattr(part, "_dom_classes", ())


def title_of(card: Any) -> str:
    """As HTML."""
    parts = getattr(card, "children", ())
    return "".join(part.value for part in parts if "ml-title" in part._dom_classes)
