"""How the mosquito of the climate models responds to temperature and rain."""

from __future__ import annotations

import warnings
from datetime import timedelta
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from epimodels import models
from epimodels.data.dialogue.report import DataWarning, Report
from epimodels.data.notation.dates import shown
from epimodels.data.time import periods
from epimodels.declaration.parts import Compartment, Observed, Parameter
from epimodels.declaration.system import System
from epimodels.i18n import _
from epimodels.model import Model
from epimodels.models._weather import PARAMETERS, RESPONSES, habitable
from epimodels.support.checks import Array, numbers
from epimodels.support.palette import INK

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

__all__ = ["driven_by", "fit_seasons", "plot_responses", "responses"]


def responses(
    model: Model = models.deforestation, *, temperature: ArrayLike, rainfall: ArrayLike
) -> dict[str, Any]:
    """The curves of `parham_michael`, `deforestation_thesis` or `deforestation`.

    `temperature` is in °C and `rainfall` in mm a month. The results are "bites" per day, "lifespan"
    and "sporogony" in days, "survives_sporogony", "survives_as_young" and "emergence" per day.
    """
    if missing := PARAMETERS.keys() - model.values.keys() - model.derived.keys():
        raise ValueError(
            _(
                "{name!r} is not a climate model: it has no {missing}.",
                name=model.name,
                missing=min(missing),
            )
        )
    T, rain = numbers("temperature", temperature), numbers("rainfall", rainfall, "nonnegative")
    curve = _curves().derived_at(0, [0], [*(model.values.get(n, 0) for n in PARAMETERS), T, rain])
    with np.errstate(divide="ignore"):
        lives, grows = curve["mu"] > 0, curve["growth"] > 0
        results: dict[str, Array] = {
            "bites": curve["a"],
            "lifespan": np.where(lives, 1 / curve["mu"], 0),
            "sporogony": 1 / curve["alpha"],
            "survives_sporogony": np.where(lives, curve["l"], 0),
            "survives_as_young": np.where(grows, curve["young"], 0),
            "emergence": np.where(grows, curve["Lambda"], 0),
        }
    return {name: values[()] for name, values in results.items()}


def plot_responses(model: Model = models.deforestation) -> Figure:
    """The curves against temperature at the best rainfall, and against rain at the mean warmth."""
    from epimodels.display.picture import Picture

    responses(model, temperature=25, rainfall=0)  # for its message, if this is the wrong model
    T, rain = np.linspace(16, 40, 200), np.linspace(0, 1.1 * model.values["R_L"], 200)
    warm = (
        T,
        responses(model, temperature=T, rainfall=model.values["R_L"] / 2),
        _("Temperature, °C"),
    )
    wet = (
        rain,
        responses(model, temperature=model.values["T1"], rainfall=rain),
        _("Rainfall, mm a month"),
    )
    panels = [
        (_("Bites per mosquito per day"), "bites", warm),
        (_("Mosquito lifespan, days"), "lifespan", warm),
        (_("Sporogony, days"), "sporogony", warm),
        (_("Share surviving sporogony"), "survives_sporogony", warm),
        (_("Emergence per day"), "emergence", warm),
        (_("Emergence per day"), "emergence", wet),
    ]
    figure = Picture(figsize=(8, 4.6), layout="constrained")
    for axes, (title, name, (x, curves, label)) in zip(
        figure.subplots(2, 3).flat, panels, strict=True
    ):
        axes.plot(x, curves[name], color=INK)
        axes.set_title(title, size=10)
        axes.set(xlabel=label, ylim=(0, None))
        axes.spines[["top", "right"]].set_visible(False)
    return figure


def fit_seasons(weather: pd.DataFrame, model: Model = models.deforestation) -> Model:
    """`model` with its yearly cosines fitted to `weather` from `read_climate`, by least squares."""
    days, temperature, rain = _series(weather, model)
    angle = 2 * np.pi * days / 365.25
    values: dict[str, float] = {}
    for (mean, swing, phase), seen in (
        (("T1", "T2", "phi1"), temperature),
        (("R1", "R2", "phi2"), rain),
    ):
        known = ~np.isnan(seen)
        if len(np.unique(days[known] % periods.YEAR // periods.MONTH)) < 9:
            raise ValueError(
                _("The seasons need temperature and rain from at least nine months of the year.")
            )
        basis = np.column_stack([np.ones_like(angle), np.cos(angle), np.sin(angle)])
        level, along, across = np.linalg.lstsq(basis[known], seen[known])[0]
        share = np.hypot(along, across) / level if level > 0 else 0.0
        if share > 1:
            warnings.warn(
                _(
                    "The dry season is sharper than a cosine can follow, so the swing was capped "
                    "at 100%."
                ),
                DataWarning,
                stacklevel=2,
            )
        values |= {mean: level, swing: min(share, 1), phase: np.arctan2(across, along)}
    year = np.arange(366.0)
    cosine = values["T1"] * (1 + values["T2"] * np.cos(2 * np.pi * year / 365.25 - values["phi1"]))
    _require_habitable(model, cosine, year, weather.index.min().replace(month=1, day=1))
    return model.given(**values)


def driven_by(weather: pd.DataFrame, model: Model = models.deforestation) -> Model:
    """`model` with the observed `weather` in place of its cosines. t = 0 is the first date.

    The model responds to a month's rain, so daily and weekly rain are averaged over 30 days. Gaps
    are bridged by straight lines, with a warning.
    """
    from scipy.ndimage import uniform_filter1d

    days, temperature, rain = _series(weather, model)
    starts, length = _periods(weather)
    width = length.days
    days = days - days[0] + width / 2
    if np.isnan([temperature, rain]).any() or np.diff(days).max() > 1.5 * width:
        warnings.warn(
            _("The weather has gaps, which were bridged by straight lines."),
            DataWarning,
            stacklevel=2,
        )
    end = max(days[-1] + width / 2, (starts[-1] + length.offset - starts[0]).days)
    grid = (
        np.append(np.arange(0, days[-1], max(width, 5)), end)
        if width < 28
        else np.array([0, *days, end])
    )
    series = {}
    for name, seen, window in (("T_seen", temperature, 5), ("rain", rain, 30)):
        known = ~np.isnan(seen)
        if known.sum() < 2:
            raise ValueError(_("The weather needs both temperature and rain."))
        filled = np.interp(days, days[known], seen[known])
        smooth = uniform_filter1d(filled, max(1, round(window / width)), mode="nearest")
        series[name] = Observed(
            grid.tolist(),
            np.interp(grid, days, smooth.clip(0)).round(3).tolist(),
            start=starts[0],
        )
        if name == "T_seen":
            _require_habitable(model, np.interp(grid, days, smooth), grid, starts[0])
    unused = ("T1", "T2", "phi1", "R1", "R2", "phi2")
    coldest, hottest = (f"({f(series['T_seen'].values):.4f} + warming)" for f in (min, max))
    return Model(
        "Deforestation, with observed weather",
        compartments=[*model.compartments.values()],
        parameters=[p for p in model.parameters.values() if p.name not in unused],
        derived={**model.derived, **series, "T": "T_seen + warming"},
        flows=model.flows,
        constraints=habitable(coldest, hottest),
        duration=grid[-1],
        symbols=model.symbols,
    )


def _require_habitable(model: Model, temperature: Array, days: Array, start: Any) -> None:
    """Name the first date on which the mosquito's curves make no sense, and where they do."""
    v, degrees = model.values, np.arange(-50, 100, 0.01)

    def lives(T: Array) -> Any:  # as `habitable` has it
        return (v["A"] * T**2 + v["B"] * T + v["C"] > 0.1) & (v["c1"] * T + v["c2"] > 0)

    if (fine := lives(T := temperature + v["warming"])).all() or not lives(degrees).any():
        return
    first, (low, high) = fine.argmin(), degrees[lives(degrees)][[0, -1]]
    raise ValueError(
        _(
            "Around {date} it is {value:.1f} °C, which is {extreme} for this model: its mosquitoes "
            "live only from {low:.1f} to {high:.1f} °C. Check the unit, or leave that season out.",
            date=shown(start + timedelta(int(days[first]))),
            value=T[first],
            extreme=_("too cold") if T[first] < (low + high) / 2 else _("too hot"),
            low=low,
            high=high,
        )
    )


def _series(weather: pd.DataFrame, model: Model) -> tuple[Array, Array, Array]:
    """The middle of each row, in days from its first 1 January; °C; and mm a month."""
    import pandas as pd

    if not {"warming", "T1"} <= model.values.keys():
        raise ValueError(_("This needs models.deforestation, or a variant of it."))
    if not (
        isinstance(weather, pd.DataFrame)
        and isinstance(weather.index, pd.DatetimeIndex)
        and {"temperature", "rainfall"} <= set(weather)
        and len(weather) > 1
        and weather.index.is_unique
    ):
        raise ValueError(_("Give the weather as read_climate returns it."))
    weather, (starts, length) = weather.sort_index(), _periods(weather)
    days = np.asarray((starts - pd.Timestamp(starts[0].year, 1, 1)).days, float)
    return (
        days + round(length.days / 2, 1),
        weather.temperature.to_numpy(float),
        weather.rainfall.to_numpy(float) * periods.MONTH,
    )


def _periods(weather: pd.DataFrame) -> tuple[Any, periods.Length]:
    """The first day of each row's period, in order, and their length: if uneven, the shortest."""
    starts, length = periods.regular(weather.index.sort_values(), Report())
    return starts, length or periods.Length(int((starts[1:] - starts[:-1]).days.min()), "days")


@lru_cache
def _curves() -> System:
    """The models' own formulae, with the weather as two more parameters."""
    inputs = [*PARAMETERS.values(), Parameter("T", 0), Parameter("rain", 0)]
    return System([Compartment("nobody")], inputs, RESPONSES, [], {})
