"""A finished fit on a bench: its estimates, its picture, and its downloads."""

from typing import Any

import ipywidgets as w

from epimodels import Model, introspection
from epimodels.data.notation.dates import shown
from epimodels.fitting.result import Fit
from epimodels.i18n import _
from epimodels.support.palette import FIXED, GREY, Style
from epiwidgets.cards.parts import button, styled
from epiwidgets.cards.tables import html_table
from epiwidgets.cards.text import escaped, figure
from epiwidgets.drawing.chart import Chart
from epiwidgets.drawing.marks import Band, Dots, Line
from epiwidgets.drawing.panel import Panel
from epiwidgets.workbenches.bench import Bench, listed, step, timeline


def judged(bench: Bench, result: Fit, series: Any, file: str, method: str) -> list[w.Widget]:
    intervals = result.intervals()
    x, label, ticks = timeline(result.times)
    low, high = result.band()
    red = FIXED["I"]
    curve = [
        Band(x, low, _("95% band"), red, top=high),
        Line(x, result.fitted, _("Fitted"), red),
        Dots(x, result.observed, _("Counts"), size=4),
    ]
    scatter = [Band(x, -2, "±2", Style(GREY), top=2), Dots(x, result.residuals, size=4)]
    # Where the counts leave a value open, the search for R₀'s interval is long, so it waits to be asked.
    is_open = bool(result.warnings) or any(
        0 <= 100 * low < high for low, high in intervals.values()
    )
    r0, r0_words = _reproduction(result, interval=not is_open)
    chart = Chart(
        _(
            "{r0} AIC = {aic:.1f}. The band holds {inside} of the {count} counts.",
            r0=r0_words,
            aic=result.aic,
            inside=int(((low <= result.observed) & (result.observed <= high)).sum()),
            count=len(x),
        ),
        Panel(str(series.name), label, lambda scene: curve, **ticks),
        Panel(_("Residuals"), label, lambda scene: scatter, **ticks),
    )
    parts: dict[str, Any] = {**result.model.parameters, **result.model.compartments}
    labels = {name: _(part.label) for name, part in parts.items()} | {
        "reporting": _("Share reported")
    }
    estimates: list[list[Any]] = [
        [name, labels[name], value, *intervals[name]] for name, value in result.estimates.items()
    ]
    header = [_("Name"), _("Meaning"), _("Estimate"), _("95% from"), _("to")]
    table = html_table(
        header,
        ([escaped(c) if isinstance(c, str) else figure(c, 4) for c in row] for row in estimates),
    )
    unit = (
        _("Rates are per day.")
        if hasattr(result.times, "year") or series.index.name == "day"
        else _("Rates are per unit of your file's time.")
    )
    facts: list[list[Any]] = [
        ["file", file],
        ["column", str(series.name)],
        ["model", result.model.name],
        ["method", method],
        ["AIC", "", result.aic],
        r0_row := ["R0", "", *r0],
    ]
    summary = [header, *estimates, *facts, *(["warning", doubt] for doubt in result.warnings)]
    points = zip(
        map(shown, result.times),
        result.observed,
        result.fitted,
        low,
        high,
        result.residuals,
        strict=True,
    )
    rows = [["time", str(series.name), "fitted", "low", "high", "residual"], *points]
    downloads = [
        bench.saver(_("Download the estimates"), "estimates.csv", lambda: summary),
        bench.saver(_("Download the curve"), "curve.csv", lambda: rows),
        button(
            _("Download {kind}", kind="PNG"),
            lambda: bench.page.download("fit.png", chart.live.canvas.export("png")),
            "ml-action",
        ),
    ]
    found = styled(w.HTML, "ml-live")

    def find() -> None:
        with bench.working():
            r0_row[2:], sentence = _reproduction(result, interval=True)
            found.value = escaped(sentence)

    if is_open and r0:
        downloads.insert(0, button(_("Find the interval for R₀"), find, "ml-action"))
    words = step(_("Judge the fit of {model}", model=_(result.model.name))) + listed(
        result.warnings, "ml-doubt"
    )
    words += f'{table}<div class="ml-note">{unit}</div>'
    return [
        styled(w.HTML, "ml-live ml-estimates", words),
        chart,
        styled(w.Box, "ml-row", downloads),
        found,
    ]


def _reproduction(result: Fit, interval: bool) -> tuple[list[float], str]:
    """R₀ and the ends of its interval, and those in words; or the reason that there are none."""
    try:
        r0 = [result.model.r0(), *(result.interval(Model.r0) if interval else ())]
    except ValueError as reason:
        return [], str(reason)
    best, *ends = (figure(x, 3 + (interval and r0[2] - r0[1] < 0.05)) for x in r0)
    span = " " + _("(95% from {low} to {high})", low=ends[0], high=ends[1]) if ends else ""
    if len(introspection.populations(result.model)) > 1:
        return r0, _("R₀ = {best} per generation{span}.", best=best, span=span)
    return r0, _("R₀ = {best} from person to person{span}.", best=best, span=span)
