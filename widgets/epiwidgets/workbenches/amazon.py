"""Two pictures from public data, which is downloaded only when the student asks."""

import hashlib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from epimodels import data
from epimodels.data.downloads import DATASETS
from epimodels.i18n import _
from epimodels.support.palette import FIXED, GREEN, GREY, INK, Style
from epiwidgets.cards.parts import button, replace
from epiwidgets.drawing.chart import Chart
from epiwidgets.drawing.marks import Dots, Fan, Line
from epiwidgets.drawing.months import calendar, month_names
from epiwidgets.drawing.panel import Panel
from epiwidgets.workbenches.bench import Bench


class PublicBench(Bench):
    """Draws once it has each of `names`, whether downloaded or uploaded."""

    def __init__(self, title: str, names: list[str], draw: Callable[..., Chart]) -> None:
        self._files: dict[str, bytes] = dict.fromkeys(names, b"")
        self._draw = draw
        introduction = _(
            "This needs public data that does not come with the course. Download it, or upload it "
            "if you have it: {names}.",
            names=", ".join(names),
        )
        super().__init__(title, introduction, {})
        self.upload.accept = ",".join(sorted({Path(name).suffix for name in names}))
        self.buttons.children = [button(_("Download and draw"), self._download, "ml-primary")]

    def load(self, name: str, content: bytes) -> None:
        with self.working():
            known = {DATASETS[wanted].sha256: wanted for wanted in self._files}
            if (wanted := known.get(hashlib.sha256(content).hexdigest())) is None:
                raise ValueError(
                    _(
                        "{name} is not one of the files named above: its checksum differs.",
                        name=name[:80],
                    )
                )
            self._files[wanted] = content
            if missing := [wanted for wanted, held in self._files.items() if not held]:
                raise ValueError(_("Now add {name}.", name=missing[0]))
            replace(self._result, [self._draw(*self._files.values())])

    def _download(self) -> None:
        with self.working():
            self._files = {
                name: held or data.download(name).read_bytes() for name, held in self._files.items()
            }
            replace(self._result, [self._draw(*self._files.values())])


def seasons(states: bytes) -> Chart:
    cases = data.read_cases(states, place="Amazonas")
    years = cases.to_numpy().reshape(-1, 12)
    shares, months = 100 * years / years.sum(axis=1, keepdims=True), np.arange(12) + 0.5
    mean = shares.mean(axis=0)
    series = [
        Line(
            cases.index.year + (cases.index.month - 0.5) / 12,
            cases.to_numpy(),
            "",
            FIXED["I"],
            width=1.3,
        )
    ]
    pattern = [
        Fan(months, shares, _("Each year"), Style(GREY)),
        Line(months, mean, _("Mean"), FIXED["I"]),
    ]
    names = month_names()
    return Chart(
        _(
            "Malaria notifications in Amazonas, from SIVEP-Malária. They are commonest in {peak}, "
            "at {ratio:.1f} times the level of {trough}.",
            peak=names[mean.argmax()],
            trough=names[mean.argmin()],
            ratio=mean.max() / mean.min(),
        ),
        Panel(
            _("Notifications a month"),
            _("Year"),
            lambda scene: series,
            xticks={float(y): str(y) for y in range(2008, 2020, 3)},
        ),
        Panel(_("Share of the year's total, %"), "", lambda scene: pattern, **calendar(1)),
    )


def forest(epidemiological: bytes, environmental: bytes) -> Chart:
    cases, land = (
        data.read_trajetorias(content).set_index("geocode")
        for content in (epidemiological, environmental)
    )
    rural = cases[
        (cases.disease == "Vivax") & (cases.zone == "rural") & (cases.period == "2004-2008")
    ]
    both = rural[["inc"]].join(land[land.period == "2006"][["refor", "defor", "deorg"]])
    rho = both.corr("spearman").inc

    def cloud(name: str, colour: str, scene: Any) -> list[Dots]:
        known = both.dropna(subset=name)
        return [
            Dots(
                100 * known[name].to_numpy(),
                known.inc.to_numpy().clip(1),
                "",
                Style(colour),
                size=2,
            )
        ]

    axes = {
        "refor": _("Remaining forest in 2006, %"),
        "defor": _("Cleared, % of the standing forest"),
        "deorg": _("Cleared, % of the original forest"),
    }
    title = _("Rural vivax cases per 100,000 a year")
    return Chart(
        _(
            "Each dot is a municipality, from Trajetórias (Rorato et al. 2023); those with no "
            "cases "
            "are drawn at 1. The rank correlation is {refor:+.2f} with remaining forest "
            "({n_refor} places). With clearing it is {defor:+.2f} as a share of the forest that "
            "was "
            "standing ({n_defor}), but {deorg:+.2f} as a share of the original forest ({n_deorg}).",
            **{name: rho[name] for name in axes},
            **{f"n_{name}": both[name].count() for name in axes},
        ),
        *(
            Panel(title, label, partial(cloud, name, GREEN if name == "refor" else INK), log=True)
            for name, label in axes.items()
        ),
    )
