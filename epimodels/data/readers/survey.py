"""A mosquito survey, and Barros et al.'s (2012) Table 2 worked out from it."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy.special import betaincinv

from epimodels.data.choosing.series import Dated
from epimodels.data.dialogue.description import Description
from epimodels.data.dialogue.report import Report, plain, quoted
from epimodels.data.shipped import MOSQUITOES
from epimodels.data.tables import cells
from epimodels.data.time import spacing
from epimodels.data.time.times import TIME
from epimodels.i18n import _
from epimodels.papers import macdonald
from epimodels.support.checks import number

if TYPE_CHECKING:
    import pandas as pd

HEADERS = {
    "bites": r"(bites|picadas|ma|biting rate|taxa de picadas?|ipn|hbr)( .*)?",
    "dissected": r"(.* )?(dissected|dissecad[ao]s)( .*)?",
    "parous": r"(.* )?(parous|paridas|oniparas|paras)( .*)?",
    "temperature": r"temp.*",
    "g": r"g|(gonotrophic|ciclo).*",
    "c": r"c|x|(susceptibility|suscetibilidade).*",
    "blood_index": r"h|hbi|(human )?blood index|indice de sangue.*",
}
REQUIRED = list(HEADERS)[:4]
BLOOD_INDEX = 0.35
EXAMPLES = {"2025-03-15": (8.5, 120, 71, 27.1), "2025-05-20": (14, 150, 78, 26.2)}  # made up


def survey_template() -> str:
    """A CSV file to fill in. Its two rows are made up, to show the form."""
    notes = [
        _("The two rows below are synthetic examples. Replace them with your own."),
        _("Bites are per person per night. Temperature is the mean in °C."),
        _(
            "The last three columns may be left empty: days between meals; chance that a bite "
            "infects the mosquito; share of meals on people."
        ),
    ]
    rows = [
        ",".join([date, "An. darlingi", *map(str, numbers), optional])
        for (date, numbers), optional in zip(EXAMPLES.items(), ["2.3,0.82,0.35", ",,"], strict=True)
    ]
    return (
        "\n".join(
            [*(f"# {note}" for note in notes), ",".join(["date", "species", *HEADERS]), *rows]
        )
        + "\n"
    )


def read_survey(source: cells.Source, **choices: Any) -> pd.DataFrame:
    """A row per species and date, with bites, dissected, parous, temperature, g, c and blood_index.

    The last three are NaN where the file has none. The keywords are those of `read_cases`.
    """
    return read(source, Description(choices))


def read(source: cells.Source, description: Description) -> pd.DataFrame:
    import pandas as pd

    if description.given.get("period") == "uneven":  # as earlier descriptions have it
        del description.given["period"]
    file = Dated(
        source, description, groups=("species", "especie", "especies", "espece", "vector", "vetor")
    )
    columns = {}
    for key, words in HEADERS.items():
        names = [name for name in file.columns if re.fullmatch(words, plain(name))]
        if len(names) > 1 or (not names and key in REQUIRED):
            raise ValueError(
                _(
                    "The survey needs exactly one column for {name}. Its headers are: {headers}.",
                    name=quoted(key),
                    headers=", ".join(file.columns[:20]),
                )
            )
        columns[key] = (
            file.numbers(file.rows[names[0]], whole=key in ("dissected", "parous"))
            if names
            else np.nan
        )
        if key == "bites" and re.search(r"\b(hour|hora|h)\b", plain(names[0])):
            file.report.warnings.append(
                _("Bites seem to be per hour. The results take them as the bites of a whole night.")
            )
    survey = pd.DataFrame(columns)
    faults = {
        _("a value is negative"): (survey.drop(columns="temperature") < 0).any(axis=1),
        _("more mosquitoes are parous than were dissected"): survey.parous > survey.dissected,
        _("dissected and parous must be counts, not shares"): (
            survey[["dissected", "parous"]] % 1 > 0
        ).any(axis=1),
        _("the temperature must be above 14.5 and at most 45 °C"): (survey.temperature <= 14.5)
        | (survey.temperature > 45),
        _("c and the blood index must be from 0 to 1, and g above 0"): (
            survey[["c", "blood_index"]] > 1
        ).any(axis=1)
        | (survey.g == 0),
    }
    for fault, rows in faults.items():
        if rows.any():
            raise ValueError(_("Line {line}: {fault}.", line=survey.index[rows].min(), fault=fault))
    species = file.rows[file.group] if file.group else [_("all")] * len(survey)
    survey.index = pd.MultiIndex.from_arrays([species, file.rows[TIME]], names=["species", "date"])
    spacing.gaps(file.spacing.index, None, file.report)  # surveys are occasional, so none is missed
    file.report_missing({name: survey[name] for name in REQUIRED})
    made_up = survey[REQUIRED].apply(tuple, axis=1).isin(EXAMPLES.values())
    if made_up.any():
        file.report.warnings.append(
            _(
                "The template's made-up example is still in the file (lines: {lines}). Results "
                "from it are not real: remove it before you use them.",
                lines=", ".join(map(str, sorted(file.rows.index[made_up.to_numpy()]))),
            )
        )
    return file.report.attach(
        _pooled(survey.sort_index(), file), description=description.keywords()
    )


def _pooled(survey: pd.DataFrame, file: Dated) -> pd.DataFrame:
    """By the longer period that was asked for, if any: dissections added, and the rest averaged."""
    dates = survey.index.get_level_values("date")
    if (starts := file.spacing.wanted_starts(dates)) is None:
        return survey
    file.report.notes.append(
        _("Within each period, the dissections were added up, and the other values averaged.")
    )
    keys, counts = [survey.index.get_level_values("species"), starts], ["dissected", "parous"]
    paired = survey[counts].where(survey[counts].notna().all(axis=1), axis=0)
    return survey.groupby(keys).mean().assign(**paired.groupby(keys).sum(min_count=1))


def survey_table(
    survey: pd.DataFrame, *, gamma: float = 1 / 7, b: float = 1, level: float = 0.95
) -> pd.DataFrame:
    """Each row of Table 2, as a column. Those that depend on parity also have _low and _high.

    The intervals are Clopper and Pearson's for the parous share, and allow for no other error.
    Where g, c or the blood index is missing, Barros et al.'s value is used, with a warning.
    """
    import pandas as pd

    if absent := [name for name in HEADERS if name not in survey]:
        raise ValueError(
            _("The survey has no column {name}. Read it with read_survey.", name=quoted(absent[0]))
        )
    tail, report = (1 - number("level", level, "fraction")) / 2, Report()
    complete = survey[REQUIRED].notna().all(axis=1) & (survey.dissected > 0)
    if not complete.all():
        report.warnings.append(
            _(
                "Rows with no dissections or with a missing value were left out: {count}.",
                count=int((~complete).sum()),
            )
        )
    rows = survey[complete]
    kinds = [
        MOSQUITOES["albitarsis" if "albitarsis" in plain(s) else "darlingi"]
        for s in rows.index.get_level_values(0)
    ]
    defaults: dict[str, Any] = {
        "g": [k["g"][0] for k in kinds],
        "c": [k["x"][0] for k in kinds],
        "blood_index": BLOOD_INDEX,
    }
    if borrowed := [name for name in defaults if rows[name].isna().any()]:
        report.warnings.append(
            _(
                "Missing values of {names} were taken from Barros et al.: An. albitarsis's for "
                "that species, and An. darlingi's for any other.",
                names=", ".join(borrowed),
            )
        )
    g, c, blood_index = (
        np.where(rows[name].isna(), value, rows[name]) for name, value in defaults.items()
    )

    parous, others = rows.parous.to_numpy(), (rows.dissected - rows.parous).to_numpy()
    parities = {
        "": parous / (parous + others),
        "_low": np.where(parous > 0, betaincinv(parous, others + 1, tail), 0),
        "_high": np.where(others > 0, betaincinv(parous + 1, others, 1 - tail), 1),
    }
    if (others == 0).any():
        report.warnings.append(
            _(
                "In {count:,} of the rows every female was parous, as if none ever died. Go by the "
                "intervals there, or dissect more.",
                count=int((others == 0).sum()),
            )
        )
    ma, n = rows.bites.to_numpy(), macdonald.sporogony_days(temperature=rows.temperature)
    a = macdonald.biting_habit(blood_index=blood_index, g=g)
    table = {"ma": ma, "n": n, "g": g, "x": c, "a": a}
    for suffix, parity in parities.items():
        p = macdonald.survival_from_parity(parity=parity, g=g)
        results = macdonald_table(
            ma=ma, a=a, p=np.minimum(p, 1 - 1e-12), n=n, c=c, gamma=gamma, b=b
        )
        for name, values in ({"p": p} | results).items():
            if name in ("vectorial_capacity", "index"):  # unbounded, if every female was parous
                values = np.where((p == 1) & (values > 0), np.inf, values)
            elif name == "critical_biting_rate":  # and so any biting at all would do
                values = np.where((p == 1) & np.isfinite(values), 0.0, values)
            flipped = (
                {"_low": "_high", "_high": "_low"}.get(suffix, "")
                if name == "critical_biting_rate"
                else suffix
            )
            table[name + flipped] = values
    return report.attach(pd.DataFrame(table, rows.index))


def macdonald_table(
    *, ma: Any, a: Any, p: Any, n: Any, c: Any, gamma: float, b: Any
) -> dict[str, Any]:
    """Table 2's results. As there, the sporozoite rate is for everyone being infectious."""
    mosquito = {"a": a, "p": p, "n": n}
    return {
        "sporozoite_rate": macdonald.sporozoite_rate(x=c, **mosquito),
        "inoculation_rate": macdonald.inoculation_rate(ma=ma, x=c, **mosquito),
        "vectorial_capacity": macdonald.vectorial_capacity(ma=ma, **mosquito),
        "critical_biting_rate": macdonald.critical_biting_rate(gamma=gamma, b=b, c=c, **mosquito),
        "index": macdonald.reproduction_index(ma=ma, gamma=gamma, b=b, c=c, **mosquito),
    }
