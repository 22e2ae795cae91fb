import csv
import io
import re
from math import log

import pandas as pd
import pytest
from pytest import approx

from epimodels import data
from epiwidgets.workbenches.cases import CaseBench
from epiwidgets.workbenches.survey import SurveyBench
from epiwidgets.workbenches.weather import WeatherBench
from helpers import complaints, menu, press, words

SURVEY = "date,species,bites,dissected,parous,temperature,g,c,blood_index\n"


def loaded(kind, text):
    bench = kind()
    bench.load("mine.csv", text.encode())
    return bench


def saved(bench, label):
    files = []
    bench.page.download = lambda name, content: files.append(content.decode("utf-8-sig"))
    press(bench, label)
    rows = list(csv.DictReader(io.StringIO(files[0])))
    return rows, " ".join(row["About this table"] for row in rows)


def weather(cold_days=0, header="date,temperature °F,rain (mm)", length=200):
    days = enumerate(pd.date_range("2021-01-01", periods=length))
    rows = (f"{day:%Y-%m-%d},{53 if 0 <= i - 100 < cold_days else 80},7.5" for i, day in days)
    return "\n".join([header, *rows])


def test_one_cold_day_is_run_and_the_curve_has_its_dates():
    bench = loaded(WeatherBench, weather(cold_days=1))
    rows, about = saved(bench, "Download the curve")
    assert not complaints(bench)
    assert [(row["Date"], row["Days"]) for row in (rows[1], rows[-1])] == [
        ("2021-01-02", "1"),
        ("2021-07-19", "199"),
    ]
    assert "mine.csv from 2021-01-01 to 2021-07-19" in about and "k = 1" in about


def test_a_cold_spell_is_refused_with_its_date_and_the_limit():
    (reason,) = complaints(loaded(WeatherBench, weather(cold_days=20)))
    assert "Around 2021-04-16 it is 11.7 °C, which is too cold" in reason
    assert "from 12.2 to 39.9 °C" in reason  # -c2 / c1, and where the lifespan falls to 0.1


def test_changing_one_unit_keeps_the_other():
    bench = loaded(WeatherBench, weather(header="date,temp,rain", length=12))
    menu(bench, "The unit of “rain”").value = "cm in each row's period"
    menu(bench, "Unit of temperature").value = "tenths of a °C"
    assert menu(bench, "Unit of rain").value == "cm in each row's period"
    assert "from tenths of a °C" in words(bench)


def test_a_survey_shows_macdonalds_index_and_what_it_assumes():
    bench = loaded(SurveyBench, SURVEY + "2024-02-01,An. x,10,100,64,25,2,0.5,0.4")
    (row, *_rest), about = saved(bench, "Download the table")
    index = 10 * 0.2 * 0.8 ** float(row["n"]) / -log(0.8) * 0.5 * 7
    assert float(row["index"]) == approx(index) and f"<td>{index:.3g}<br>" in words(bench)
    for text in (words(bench), about):
        assert all(part in text for part in ("γ = 1/7", "b = 1", "per person per night"))
    assert "only one time: 2024-02-01" in words(bench) and "made-up" not in words(bench)


def test_the_templates_rows_are_noticed_among_real_ones():
    bench = loaded(SurveyBench, data.survey_template() + "2025-07-01,An. x,3,50,30,26,,,")
    warning = "made-up example is still in the file (lines: 5, 6)"
    assert warning in words(bench) and warning in saved(bench, "Download the table")[1]


def test_where_every_female_is_parous_any_biting_would_do():
    bench = loaded(SurveyBench, SURVEY + "2024-02-01,An. x,10,30,30,25,2,0.5,0.4")
    (row, *_rest), _about = saved(bench, "Download the table")
    assert row["critical_biting_rate"] == "0" and float(row["critical_biting_rate_high"]) > 0
    assert "every female was parous" in words(bench) and "e−1" not in words(bench)


def test_a_longer_period_pools_the_dissections():
    rows = ["2024-02-01,An. x,10,100,64", "2024-02-20,An. x,20,300,36", "2024-03-05,An. x,5,10,9"]
    bench = loaded(SurveyBench, SURVEY + "\n".join(f"{row},25,2,0.5,0.4" for row in rows))
    menu(bench, "Period").value = "month"
    first, second, third = saved(bench, "Download the table")[0][:3]
    assert (first["date"], first["ma"], float(first["p"])) == ("2024-02-01", "15", approx(0.5))
    assert (second["date"], third["date"]) == ("2024-03-01", "")


@pytest.mark.parametrize(
    ("counts", "advice"),
    [
        ([*range(1, 14)], "choose “a running total” under “The counts are”"),
        ([3, "-", 2, "", 5], "choose “zero” under “A dash means”"),
        (["1.234", 20, 5], "change “Decimal mark” above"),
    ],
)
def test_advice_on_a_card_names_its_menus(counts, advice):
    text = words(loaded(CaseBench, "day,n\n" + "\n".join(f"{i},{n}" for i, n in enumerate(counts))))
    assert advice in text and not re.search("NaN|cumulative|dash=", text)
