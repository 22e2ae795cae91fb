"""Counts that are a running total: perhaps with corrections, and perhaps started again each year."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from epimodels.data.dialogue.description import Description
from epimodels.data.dialogue.report import plain
from epimodels.data.notation import words
from epimodels.data.notation.dates import shown
from epimodels.i18n import _

if TYPE_CHECKING:
    import pandas as pd

LONG_RISE = 12  # counts, which would not rise for so long by chance
NEW_RISE = 6  # counts after a fall, which show that a total has started again in mid-year


def new_cases(series: pd.Series, step: str | None, description: Description) -> pd.Series:
    """`series` as it is, or its differences. A fall corrects the counts before it."""
    counts, report = series.dropna(), description.report
    restarts = _restarts(counts, step)
    changes = np.diff(counts, prepend=counts.iloc[0])
    changes[restarts] = 0
    rises, falls = changes.clip(0).sum(), -changes.clip(max=0).sum()
    enough = 2 if words.RUNNING.search(plain(str(series.name))) else LONG_RISE
    rising = len(counts) >= enough and falls < 0.05 * rises and (changes[1:] < 0).mean() < 0.15
    cumulative = description.pick(
        "cumulative",
        _("The counts are"),
        {_("for each period"): False, _("a running total"): True},
        None if rising and (falls or restarts.size) else False,
        _("The counts rise and then start again, so they may be a total for the year so far.")
        if restarts.size
        else _("The counts hardly ever fall, so they may be a running total with corrections."),
    )
    if not cumulative:
        if rising and "cumulative" not in description.given:
            report.warnings.append(
                _(
                    "The counts never fall. If they are a running total, {advice} for their "
                    "differences.",
                    advice=description.advice("cumulative", True),
                )
            )
        return series
    report.notes.append(_("New cases are the differences of the running total."))
    if restarts.size:
        dates = ", ".join(map(shown, counts.index[restarts[:8]])) + "…" * (len(restarts) > 8)
        report.warnings.append(
            _("The total was taken to start again from zero on: {dates}.", dates=dates)
        )
    if falls:
        report.warnings.append(
            _(
                "The total falls on {date}. Each fall was taken off the counts before it.",
                date=shown(counts.index[changes < 0][0]),
            )
        )
    new = np.concatenate(
        [
            np.diff(np.minimum.accumulate(part[::-1])[::-1], prepend=0)
            for part in np.split(counts.to_numpy(), restarts)
        ]
    )
    if len(new) > 1 and new[0] > 2 * new[1:].max():  # it holds all that came before the file
        new[0] = np.nan
    return (0 * counts + new).reindex(series.index)


def _restarts(counts: pd.Series, step: str | None) -> Any:
    """The places where the total falls by half, at a new year or at the foot of a long new rise."""
    x = counts.to_numpy()
    halved = np.flatnonzero(x[1:] < x[:-1] / 2) + 1
    if hasattr(counts.index, "year"):  # a week is of the year that holds most of it
        years = (counts.index + np.timedelta64(3 if step == "week" else 0, "D")).year
        if np.isin(turns := np.flatnonzero(np.diff(years)) + 1, halved).any():
            return turns
    rises = ((i, np.diff(x[i : i + NEW_RISE])) for i in halved if x[i : i + 2].max() < x[i - 1])
    return np.array([i for i, d in rises if len(d) == NEW_RISE - 1 and d.min() >= 0 < d.max()], int)
