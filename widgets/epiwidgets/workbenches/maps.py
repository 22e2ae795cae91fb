"""The Amazon's municipalities, mapped from public files."""

import itertools
import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from epimodels import data
from epimodels.i18n import _
from epimodels.support.palette import Style
from epiwidgets.cards.text import figure
from epiwidgets.drawing.chart import Chart
from epiwidgets.drawing.marks import Areas, Mark
from epiwidgets.drawing.panel import Panel

GREENS, REDS = (
    ("#e5efd8", "#a8cf9a", "#4f9a63", "#17502f"),
    ("#fbe9dc", "#f3b98d", "#d55e00", "#6e2f00"),
)
UNKNOWN = "#c9ced4"
Outlines = Mapping[int, tuple[str, Sequence[Any]]]  # by IBGE's code: a name, and rings of points


def municipalities(epidemiological: bytes, environmental: bytes, *states: bytes) -> Chart:
    cases, land = (
        data.read_trajetorias(f).set_index("geocode") for f in (epidemiological, environmental)
    )
    rural = cases[(cases.disease == "Vivax") & (cases.zone == "rural")]
    early, late = (rural[rural.period == years].inc / 100 for years in ("2004-2008", "2015-2019"))
    before = land[land.period == "2006"]
    known = {int(code) for code in early.index}
    outlines = {
        code: shape for state in states for code, shape in _outlines(state).items() if code in known
    }
    return Chart(
        _(
            "{count} municipalities, from Trajetórias (Rorato et al. 2023) and IBGE's outlines. "
            "Point at one for its name and value.",
            count=len(outlines),
        ),
        _map(_("Remaining forest in 2006, %"), outlines, 100 * before.refor, (25, 50, 75), GREENS),
        _map(
            _("Newly cleared by 2006, % of the original forest"),
            outlines,
            100 * before.deorg,
            (1, 5, 15),
            REDS,
        ),
        _map(_("Rural vivax IPA, 2004–2008"), outlines, early, (1, 10, 50), REDS),
        _map(_("Rural vivax IPA, 2015–2019"), outlines, late, (1, 10, 50), REDS),
    )


def _outlines(state: bytes) -> Outlines:
    found = {}
    for feature in json.loads(state)["features"]:
        about, shape = feature["properties"], feature["geometry"]
        parts = [shape["coordinates"]] if shape["type"] == "Polygon" else shape["coordinates"]
        found[int(about["id"])] = about["name"], [np.array(part[0]) for part in parts]
    return found


def _map(
    title: str, outlines: Outlines, values: Any, cuts: Sequence[int], colours: Sequence[str]
) -> Panel:
    labels = [
        f"< {cuts[0]}",
        *(f"{a}–{b}" for a, b in itertools.pairwise(cuts)),
        f"≥ {cuts[-1]}",
        _("no data"),
    ]
    classes: list[list[tuple[Any, str]]] = [[] for _label in labels]
    for code, (name, rings) in outlines.items():
        value = values.get(code, np.nan)
        place = -1 if np.isnan(value) else int(np.searchsorted(cuts, value, "right"))
        classes[place] += [(ring, f"{name}: {figure(value, 2)}") for ring in rings]
    marks: list[Mark] = []
    for label, colour, members in zip(labels, [*colours, UNKNOWN], classes, strict=True):
        if members:
            rings, notes = zip(*members, strict=True)
            x, y = np.transpose([ring.mean(axis=0) for ring in rings])
            marks.append(Areas(x, y, label, Style(colour), shapes=rings, notes=notes))
    return Panel(title, "", lambda scene: marks, xlim=(-74.2, -43), ylim=(-18.2, 5.5), bare=True)
