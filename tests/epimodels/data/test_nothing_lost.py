"""No row with a count, column of numbers or second calendar is passed over in silence."""

import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from epimodels.data import Ambiguity, read_cases, read_climate
from epimodels.data.tables import cells

pytestmark = pytest.mark.filterwarnings("ignore::epimodels.data.DataWarning")

FILES = Path(__file__).with_name("files")


def table(header, columns, freq="D", start="2021-01-01"):
    dates = pd.date_range(start, periods=len(columns), freq=freq)
    rows = (f"{date:%Y-%m-%d},{row}" for date, row in zip(dates, columns, strict=True))
    return "\n".join([f"date,{header}", *rows]).encode()


def asked(read, source, **choices):
    with pytest.raises(Ambiguity) as caught:
        read(source, **choices)
    return caught.value.argument, list(caught.value.options.values())


@pytest.mark.parametrize(
    ("row", "counts"),
    [
        ("Aldovia,12 [9-15],1 300 (900–1 700)", [12, 1300]),
        ("Fonte Boa,-,7", [0, 7]),
        ("Ann,5,7", [5, 7]),
        ("(blank),-,7", [0, 7]),
    ],
)
def test_a_place_is_not_taken_for_a_note_or_a_total(row, counts):
    text = f"place,2020,2021\nBelmora,100,200\n{row}\nDunmark,10,20\nSource: invented".encode()
    assert (read_cases(text, place="Total", dash="zero") - [110, 220]).tolist() == counts


@pytest.mark.parametrize("cell", ["<5", "~300", "12*", "10-20", "12 cases"])
def test_a_count_that_cannot_be_read_is_named_and_not_dropped(cell):
    text = f"place,2020,2021\nBelmora,1,2\nAldovia,{cell},{cell}\nDunmark,3,4".encode()
    with pytest.raises(ValueError, match=r"Line 3: .* is not a number"):
        read_cases(text, place="Total")


def test_a_row_of_total_cases_is_offered_beside_the_deaths():
    text = b"date,indicator,n\n2021-01-01,Total cases,50\n2021-01-01,Deaths,1"
    assert read_cases(text, where={"indicator": "Total cases"}).tolist() == [50]
    assert {"Total cases", "Deaths"} <= set(asked(read_cases, text)[1])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (b"place,2019,2020,2021*\nBelmora,1,2,3", "“2021*” has no date"),
        (b"date,n\n2021-01-01,1\n2021-01-02,2\nNote: late,5", "Line 4 holds a number"),
    ],
)
def test_numbers_that_are_left_out_get_a_warning(text, words):
    assert any(words in doubt for doubt in read_cases(text).attrs["warnings"])


@pytest.mark.parametrize("start", ["2018-01-01", "2018-07-01"])
def test_a_total_that_starts_again_each_year(start):
    new = np.random.default_rng(1).integers(1, 9, (3, 12))
    text = table("n", new.cumsum(axis=1).ravel(), "MS", start)
    assert asked(read_cases, text)[0] == "cumulative"
    assert read_cases(text, cumulative=True).tolist() == new.ravel().tolist()


def test_weeks_so_far_are_asked_about_and_an_epidemic_is_not():
    assert asked(read_cases, FILES / "27-year-to-date-weekly.csv")[0] == "cumulative"
    wave = [*range(5, 100, 5), 40, 15, 6, 2, 0, 0, 0, 0, 0, 0]
    assert read_cases(table("n", wave)).tolist() == wave


def test_a_line_list_of_coded_answers():
    days = [1, 2, 2, 3, 3, 3, 4]
    rows = (f"2021-01-0{day},{i % 2},{1 + i % 3}" for i, day in enumerate(days))
    text = "\n".join(["onset,positive,outcome", *rows]).encode()
    assert "(rows)" in asked(read_cases, text)[1]
    assert read_cases(text, column="(rows)").tolist() == [1, 2, 3, 1]


@pytest.mark.parametrize(
    ("dates", "days"),
    [
        (["01-01", "01-09", "01-17", "02-02", "02-10", "02-18"], [8] * 6),
        (["01-01", "01-11", "01-21", "02-01", "02-11", "02-21"], [10, 10, 11, 10, 10, 8]),
    ],
)
def test_rain_over_eight_or_ten_days(dates, days):
    rows = (f"2021-{date},26,{4 * span}" for date, span in zip(dates, days, strict=True))
    text = "\n".join(["date,temp,rain", *rows]).encode()
    assert "mm" in asked(read_climate, text)[1]
    assert read_climate(text, rain_unit="mm").rainfall.tolist() == approx([4] * 6)


def test_a_column_that_may_be_the_missing_weather_is_offered():
    assert asked(read_climate, table("x1,rain", ["26,3", "27,5"])) == (
        "temperature",
        ["x1", "rain", ""],
    )
    assert asked(read_climate, table("temp,x2", ["26,3", "27,5"]))[0] == "rainfall"
    assert read_climate(table("humidity,rain", ["80,3", "90,5"])).temperature.isna().all()


def test_highs_and_lows_in_fahrenheit_with_m_for_missing():
    header = "Average high °F,Average low °F,Precipitation (in)"
    weather = read_climate(table(header, ["95,77,M", "M,M,0.5", "86,68,T"]))
    assert weather.temperature.tolist() == approx([30, np.nan, 25], nan_ok=True)
    assert weather.rainfall.tolist() == approx([np.nan, 12.7, 0], nan_ok=True)


def test_years_in_a_second_calendar_are_asked_about():
    text = table("year,month,n", ["2077,9,4", "2077,10,6"], "MS")
    assert {"date"} <= {str(option) for option in asked(read_cases, text)[1]}
    assert read_cases(table("year,month,n", ["2021,1,4", "2021,2,6"], "MS")).tolist() == [4, 6]


@pytest.mark.parametrize("row", ["1,2\n", '"1","2"\r\n', "1;2\r", "1 2\n"])
def test_too_many_cells_are_refused_before_they_are_kept(row, monkeypatch):
    text = (row.replace("1", "day").replace("2", "n") + row * 60_000).encode()
    monkeypatch.setattr(cells, "MAX_CELLS", 100_000)
    with pytest.raises(ValueError, match="cells"):
        read_cases(text)  # which also imports all that it needs
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match="cells"):
            read_cases(text)
        assert tracemalloc.get_traced_memory()[1] < 10 * len(text)
    finally:
        tracemalloc.stop()
