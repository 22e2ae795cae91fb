"""Load weather, and see what the deforestation model's mosquitoes make of it."""

import math
import warnings
from datetime import timedelta
from typing import Any

import ipywidgets as w
import numpy as np

from epimodels import climate, models
from epimodels.data.dialogue.description import Description
from epimodels.data.readers import weather
from epimodels.data.shipped import CLIMATE, MONTHS
from epimodels.i18n import _
from epimodels.support.palette import BLUE, RED, SKY, Style
from epiwidgets.cards import tables
from epiwidgets.cards.parts import styled
from epiwidgets.cards.text import escaped, r0_text
from epiwidgets.drawing.chart import Chart
from epiwidgets.drawing.marks import Line
from epiwidgets.drawing.months import MONTH
from epiwidgets.drawing.panel import Panel
from epiwidgets.workbenches.bench import Bench, listed, timeline

MAX_YEARS = 25


class WeatherBench(Bench):
    def __init__(self) -> None:
        introduction = _(
            "Give a file with dates, temperature and rain, such as an export from INMET or NASA "
            "POWER."
        )
        super().__init__(
            _("Drive the model with your weather"),
            introduction,
            {_("Synthetic Manaus"): _manaus, _("Roraima, 2003–2004"): _roraima},
        )

    def read(self, content: bytes, description: Description) -> Any:
        return weather.read(content, description)

    def show(self, data: Any) -> list[w.Widget]:
        """What was read, even if the model cannot run on it."""
        try:
            return [_as_read(data), *self._simulated(data)]
        except ValueError as reason:
            return [styled(w.HTML, "ml-problem ml-live", escaped(reason)), _as_read(data)]

    def _simulated(self, data: Any) -> list[w.Widget]:
        with warnings.catch_warnings(record=True, action="always") as caught:
            recent = data[data.index.year > data.index[-1].year - MAX_YEARS]
            model = climate.driven_by(recent)
            end = model.duration or 0
            run = model.simulate(end, times=np.arange(math.ceil(end)))
            try:
                verdict = _(
                    "With yearly cosines fitted to this weather, the model's periodic R₀ is {r0} "
                    "per generation at k = 1. It is an illustration, not a forecast.",
                    r0=r0_text(climate.fit_seasons(data).r0()),
                )
            except ValueError as reason:
                verdict = str(reason)
        _x, label, ticks = timeline(recent.index)
        title, density = _("Mosquitoes per person"), run["N_M"] / run["N_H"]
        marks = [Line(run.t, density, "", Style(SKY), width=1.3)]
        dates = [f"{recent.index[0] + timedelta(day):%Y-%m-%d}" for day in run.t]
        rows = [
            [_("Date"), _("Days"), _("Temperature, °C"), _("Rainfall, mm a month"), title],
            *zip(dates, run.t, run["T"], run["rain"], density, strict=True),
        ]
        basis = _(
            "The deforestation model, on the weather of {name} from {first} to {last}. Daily "
            "temperature is averaged over 5 days, and daily or weekly rain over 30.",
            name=self._name[:80],
            first=dates[0],
            last=dates[-1],
        )
        doubts = [str(warning.message) for warning in caught or ()]
        if len(recent) < len(data):
            doubts.append(_("Only the last {years} years are simulated here.", years=MAX_YEARS))
        values = {**model.values, **model.initial}
        about = [basis, verdict, *doubts, *data.attrs["notes"], *data.attrs["warnings"]]
        about += [f"{name} = {value:.6g}" for name, value in values.items()]
        table = tables.annotated(rows, about)
        return [
            styled(w.HTML, "", listed(doubts, "ml-doubt")),
            Chart(f"{basis} {verdict}", Panel(title, label, lambda scene: marks, **ticks)),
            styled(
                w.Box,
                "ml-row",
                [self.saver(_("Download the curve"), "mosquitoes.csv", lambda: table)],
            ),
        ]


def _as_read(weather: Any) -> Chart:
    x, label, ticks = timeline(weather.index)

    def panel(title: str, y: Any, colour: str) -> Panel:
        marker = "o" if len(x) < 100 else ""
        marks = [Line(x, y.to_numpy(), "", Style(colour), width=1, marker=marker)]
        return Panel(title, label, lambda scene: marks, **ticks, from_zero=colour != RED)

    read = [
        (_("Temperature, °C"), weather.temperature, RED),
        (_("Rainfall, mm a day"), weather.rainfall, BLUE),
    ]
    return Chart(
        _("The weather as it was read."), *(panel(*each) for each in read if each[1].notna().any())
    )


def _manaus() -> tuple[str, bytes]:
    """Synthetic: three years of the model's own cosines, with scatter."""
    months, rng = np.arange(36), np.random.default_rng(1)
    run = models.deforestation.simulate(3 * 365, times=(months + 0.5) * MONTH)
    temperature = (run["T"] + rng.normal(0, 0.3, 36)).round(1)
    rain = (run["rain"] * rng.lognormal(0, 0.15, 36)).round()
    rows = zip(2001 + months // 12, 1 + months % 12, temperature, rain, strict=True)
    header = ("year", "month", "temperature (°C)", "rainfall (mm)")
    return "synthetic-manaus.csv", tables.to_csv([header, *rows]).encode()


def _roraima() -> tuple[str, bytes]:
    years = [2003, 2003, 2004, 2004, 2004, 2004]
    rows = zip(years, MONTHS, CLIMATE["temperature"], CLIMATE["rainfall"], strict=True)
    return "roraima.csv", tables.to_csv(
        [("year", "month", "temperature", "rainfall"), *rows]
    ).encode()
