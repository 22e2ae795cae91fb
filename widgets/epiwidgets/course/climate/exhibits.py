"""Two answers to how R₀ depends on temperature, and a bench for the reader's own weather."""

import numpy as np

from epimodels import mordecai
from epimodels.i18n import _
from epimodels.support.palette import DASHED, GREEN, INK, Style
from epiwidgets.course.climate.setting import MODEL, r0_by_warming
from epiwidgets.drawing.chart import Chart
from epiwidgets.drawing.marks import Line, Mark, Rule
from epiwidgets.drawing.panel import Panel
from epiwidgets.workbenches.bench import Bench
from epiwidgets.workbenches.weather import WeatherBench


def two_curves() -> Chart:
    today, warming = MODEL.values["T1"], np.linspace(-4, 12, 161)
    ours, every = r0_by_warming(MODEL, warming), np.linspace(16, 38.4, 225)
    theirs = mordecai.suitability(every)
    marks: list[Mark] = [
        Line(today + warming, 100 * ours / ours.max(), _("This lesson's model"), Style(INK)),
        Line(every, 100 * theirs, _("Mordecai's curve"), Style(GREEN, DASHED)),
        Rule(today, None, _("Manaus today")),
    ]
    return Chart(
        _(
            "Both curves rise and fall. Ours peaks at {ours:.0f} °C, and Mordecai's at "
            "{theirs:.1f} °C. Manaus lies between the two tops.",
            ours=today + warming[ours.argmax()],
            theirs=every[theirs.argmax()],
        ),
        Panel(
            _("R₀, as a percentage of its highest"), _("Mean temperature, °C"), lambda scene: marks
        ),
    )


def your_weather() -> Bench:
    return WeatherBench()
