"""The Trajetórias indicators for the Legal Amazon (Rorato et al. 2023, doi:10.5281/zenodo.7098053)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from epimodels.data.dialogue.description import Description
from epimodels.data.dialogue.report import plain
from epimodels.data.notation import values
from epimodels.data.tables import cells, table
from epimodels.i18n import _

if TYPE_CHECKING:
    import pandas as pd

WORDS = ("state_abbrev", "state", "municipality", "period", "zone", "disease")
KEYS = ("geocode", "period", "zone", "disease")


def read_trajetorias(
    source: cells.Source, *, sheet: str | None = None, decimal: str | None = None
) -> pd.DataFrame:
    """Any of the workbooks, or a CSV of one. Its `period` is text, such as "2006" or "2004-2008"."""
    description = Description({"sheet": sheet, "decimal": decimal})
    tests = [lambda header, row: "geocode" in map(plain, header)]
    rows = table.find(source, tests, _("a column called geocode"), description).rows
    report = description.report
    rows = rows.rename(columns=lambda name: plain(name).replace(" ", "_"))
    if (unplaced := rows.index[rows.geocode.map(values.is_missing).astype(bool)]).size:
        report.warnings.append(_("Line {line} has no geocode, and was left out.", line=unplaced[0]))
        rows = rows.drop(unplaced)
    numeric = [name for name in rows if name not in WORDS]
    mark = values.decimal_mark(set(rows[numeric].iloc[:2000].to_numpy().ravel()))
    for name in numeric:
        rows[name] = values.parsed(
            rows[name], mark, description, whole=name in ("geocode", "cases")
        )
    rows["geocode"] = rows.geocode.astype(int)
    if (repeated := rows.index[rows.duplicated([key for key in KEYS if key in rows])]).size:
        raise ValueError(
            _("Line {line} repeats an earlier municipality and period.", line=repeated[0])
        )
    return report.attach(rows.reset_index(drop=True).infer_objects())
