"""A village to watch: figures that change state as a stochastic model's events happen."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import anywidget
import numpy as np
import traitlets

from epimodels import Model
from epimodels.i18n import _
from epimodels.support.palette import FIXED
from epiwidgets.cards.page import STYLE, script
from epiwidgets.drawing.figures import FIGURES
from epiwidgets.drawing.marks import Fan, Line, Mark
from epiwidgets.drawing.panel import Panel

RUNS, MOMENTS = 12, 151
LOOKS = {"S": "person", "I": "ill", "R": "immune"}
LOOKS |= {f"{stage}_H": look for stage, look in LOOKS.items()} | {
    "S_M": "mosquito",
    "I_M": "carrier",
}


class Village(anywidget.AnyWidget):
    """The kernel runs each of `settings` a dozen times. Playing and scrubbing need only the browser.

    The models count whole individuals, who move between compartments and never leave. Which of a
    compartment's members an event befalls makes no difference to the model, so village.js draws lots.
    """

    _esm = (
        script("village.js")
        + "\nexport default { render: ({ model, el }) => village(el, model.get('story')) };"
    )
    _css = STYLE
    story = traitlets.Dict().tag(sync=True)

    def __init__(
        self, title: str, caption: str, settings: Mapping[str, Model], days: int, seed: int = 1
    ) -> None:
        self.title, self.caption = title, caption
        model = next(iter(settings.values()))
        names = list(model.initial)
        story = {
            "title": title,
            "caption": caption,
            "days": days,
            "states": [
                [_(c.label), FIGURES[LOOKS[n]], FIXED[n].colour, n.endswith("_M"), c.infected]
                for n, c in model.compartments.items()
            ],
            "flows": [
                [names.index(str(f.source)), names.index(str(f.target))] for f in model.flows
            ],
            "settings": [
                {"label": label} | _runs(each, days, seed) for label, each in settings.items()
            ],
            "words": {
                "play": _("Play"),
                "pause": _("Pause"),
                "again": _("Another run"),
                "day": _("Day"),
                "days": _("Days"),
                "run": _("Run {number} of {count}"),
                "ended": _("The infection has died out."),
            },
        }
        super().__init__(story=story)

    def still(self) -> tuple[list[Panel], list[list[Mark]]]:
        """The first setting's runs as a panel and its marks, for where nothing can play."""
        first, flows = self.story["settings"][0], np.array(self.story["flows"])
        state = next(
            i
            for i, (*_look, insect, infected) in enumerate(self.story["states"])
            if infected and not insect
        )
        gains = (flows[:, 1] == state).astype(int) - (flows[:, 0] == state)
        cases = first["start"][state] + np.cumsum(
            np.insert(gains @ np.array(first["runs"]), 0, 0, 1), 1
        )
        days = np.linspace(0, self.story["days"], MOMENTS)
        marks: list[Mark] = [
            Fan(days, cases, _("Runs"), FIXED["I"]),
            Line(days, cases[0], _("The first"), FIXED["I"]),
        ]
        return [Panel(self.story["states"][state][0], _("Days"), lambda scene: marks)], [marks]

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        data, metadata = super()._repr_mimebundle_(**kwargs) or ({}, {})
        return {**data, "text/plain": f"{self.title}\n{self.caption}"}, metadata


@lru_cache(maxsize=8)
def _runs(model: Model, days: int, seed: int) -> dict[str, Any]:
    """For each run and flow, how many move along it from one moment to the next."""
    many = model.simulate_stochastic(
        days, runs=RUNS, seed=seed, points=MOMENTS, method="exact", progress=False
    )
    moves = np.diff([many.cumulative(flow.name) for flow in model.flows])
    start = [int(size) for size in model.initial.values()]
    return {"start": start, "runs": moves.transpose(1, 0, 2).tolist()}
