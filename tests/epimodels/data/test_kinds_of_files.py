"""More of each kind of file that once was misread, written out here with its answer."""

import datetime as dt
import gzip
import io
import zipfile
from pathlib import Path

import pytest
from pytest import approx

from epimodels.data import Ambiguity, read_cases, read_climate

pytestmark = pytest.mark.filterwarnings("ignore::epimodels.data.DataWarning")

FILES = Path(__file__).with_name("files")


def cases(text, **choices):
    series = read_cases(text.encode() if isinstance(text, str) else text, **choices)
    return {f"{date:%Y-%m-%d}": count for date, count in series.items()}


def weather(text, **choices):
    return read_climate(text.encode(), **choices).to_numpy().ravel().tolist()


def asked(read, text, **choices):
    with pytest.raises(Ambiguity) as caught:
        read(text, **choices)
    return caught.value.argument, list(caught.value.options.values())


def daily(header, *rows):
    return "\n".join(
        [f"date,{header}", *(f"2021-01-{i:02},{row}" for i, row in enumerate(rows, 1))]
    )


def zipped(**members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("header", "row", "rain"),
    [
        ("temp (°F),rain (in)", "77,0.5", 12.7),
        ("Temperature_degF,precip_inches", "77,0.5", 12.7),
        ("t2m,total_precipitation (m)", "298.15,0.0127", 12.7),
        ("tas (K),pr (kg m-2 s-1)", "298.15,0.0001", 8.64),
        ("temp (0.1 C),rain (tenths of mm)", "250,127", 12.7),
        ("temperatura,lluvia (cm)", "25,1.27", 12.7),
        ("température,pluie (mm/jour)", "25,12.7", 12.7),
        ("temp at 2 m,rain in mm", "25,12.7", 12.7),
        ("station temp,rain at station", "25,12.7", 12.7),
        ("STATION,TMAX,TMIN,PRCP", "X,300,200,127", 12.7),
        ("STATION,TMAX,TMIN,PRCP", "X,86,68,0.51", 12.954),
        ("STATION,TMAX,TMIN,PRCP", "X,30.5,19.5,12.7", 12.7),
        ("STATION,TEMP,DEWP,MAX,PRCP", "X,77.0,9999.9,80.1,0.50", 12.7),
    ],
)
def test_units(header, row, rain):
    assert weather(daily(header, row, row)) == approx([25, rain] * 2)


def test_units_in_a_row_of_their_own():
    text = "date,temp,rain\n,degF,inch\n2021-01-01,41,1\n2021-01-02,41,T"
    assert weather(text) == approx([5, 25.4, 5, 0])


def test_noaa_missing_marks_and_long_form():
    gsod = daily("STATION,TEMP,DEWP,PRCP", "X,77,1,99.99", "X,9999.9,1,1.00")
    assert weather(gsod) == approx([25, float("nan"), float("nan"), 25.4], nan_ok=True)
    rows = [f"X,2021010{d},{e},{x},S" for d in "12" for e, x in (("TAVG", 250), ("PRCP", 31))]
    text = "\n".join(["ID,DATE,ELEMENT,DATA_VALUE,S_FLAG", *rows]).replace(
        "2,PRCP,31", "2,PRCP,-9999"
    )
    assert weather(text) == approx([25, 3.1, 25, float("nan")], nan_ok=True)


@pytest.mark.parametrize(
    ("header", "rows", "keyword", "answer", "first"),
    [
        ("temp", ["289", "291"], "temperature_unit", "tenths", 28.9),
        ("temp", ["41", "44"], "temperature_unit", "F", 5),
        ("temp,rain (in)", ["32,1", "23,1"], "temperature_unit", "F", 0),
        ("STATION,TMAX,TMIN", ["X,40,24", "X,30,20"], "temperature_unit", "F", 0),
        ("rain,temp", ["0.5,77", "2.1,78"], "rain_unit", "in", 12.7),
        ("tp", ["0.012", "0.003"], "rain_unit", "m", 12),
        ("rain", ["0.5", "0.11", "0.02", "0.3", "0.25"], "rain_unit", "in", 12.7),
        ("rain", ["127", "300", "0", "45"] * 3, "rain_unit", "tenths", 12.7),
    ],
)
def test_a_doubtful_unit_is_asked_about(header, rows, keyword, answer, first):
    argument, options = asked(weather, daily(header, *rows))
    assert argument == keyword and answer in options
    assert weather(daily(header, *rows), **{keyword: answer})[keyword == "rain_unit"] == approx(
        first
    )


def test_a_stated_unit_can_be_overruled():
    text = daily("temp (F),rain (in)", "25,3", "25,3")
    assert weather(text, temperature_unit="°C", rain_unit="mm") == [25, 3, 25, 3]
    assert weather(text, temperature="", rain_unit="inches")[1] == approx(76.2)
    assert asked(weather, text, rain_unit="buckets")[0] == "rain_unit"


@pytest.mark.parametrize("form", ["2021-01-0{}T{:02}:00", "2021/01/0{};{:02}00 UTC"])
def test_hours_become_days_and_a_broken_day_is_missing(form):
    header = "time;temp;rain" if "T{" in form else "Data;Hora UTC;temp;rain"
    hours = [(day, hour) for day in (1, 2, 3) for hour in range(24 if day < 3 else 5)]
    rows = [f"{form.format(day, hour)};{14 + hour};{day / 2}" for day, hour in hours]
    nothing = [float("nan")] * 2
    assert weather("\n".join([header, *rows])) == approx(
        [25.5, 12, 25.5, 24, *nothing], nan_ok=True
    )


@pytest.mark.parametrize(
    ("first", "second", "dates", "step"),
    [
        ("202001", "202002", "2020-01-01 2020-02-01", "month"),
        ("2020M01", "2020M02", "2020-01-01 2020-02-01", "month"),
        ("enero de 2020", "févr. 2020", "2020-01-01 2020-02-01", "month"),
        ("1er août 2020", "2 de agosto de 2020", "2020-08-01 2020-08-02", "day"),
        ("2020Q1", "2020Q2", "2020-01-01 2020-04-01", "quarter"),
        ("January - March 2020", "Apr to Jun 2020", "2020-01-01 2020-04-01", "quarter"),
        ("2020S1", "2020S2", "2020-01-01 2020-07-01", "half-year"),
        ("202001B", "202002B", "2020-01-01 2020-03-01", "two months"),
        ("2020-S02", "2020-S03", "2020-01-06 2020-01-13", "week"),
        ("2020SunW2", "2020SunW3", "2020-01-05 2020-01-12", "week"),
        ("2020W53", "2021W1", "2020-12-28 2021-01-04", "week"),
        ("2014W53", "2015W1", "2014-12-28 2015-01-04", "week"),
        ("202013", "202014", "2020-03-22 2020-03-29", "week"),
        (
            "W2 2020-01-06 - 2020-01-12",
            "W3 2020-01-13 - 2020-01-19",
            "2020-01-06 2020-01-13",
            "week",
        ),
        ("06/01/2020 a 12/01/2020", "13/01/2020 a 19/01/2020", "2020-01-06 2020-01-13", "week"),
    ],
)
def test_periods(first, second, dates, step):
    series = read_cases(f"periodid,cases\n{first},5\n{second},7".encode())
    assert [f"{date:%Y-%m-%d}" for date in series.index] == dates.split()
    assert series.attrs["step"] == step


def test_iso_weeks_are_not_epidemiological_ones():
    text = "year,{},n\n2015,1,5"
    assert cases(text.format("iso week")) == {str(dt.date.fromisocalendar(2015, 1, 1)): 5}
    assert cases(text.format("week"), weeks="iso") == {"2014-12-29": 5}
    assert cases(text.format("week")) == {"2015-01-04": 5}


def test_weeks_that_count_on_past_the_year():
    assert list(cases("year,week,n\n2021,52,1\n2021,53,2\n2021,54,3")) == [
        "2021-12-26",
        "2022-01-02",
        "2022-01-09",
    ]
    assert cases("year,week,n\n2021,52,1\n2021,53,2\n2022,1,3") == {
        "2021-12-26": 1,
        "2022-01-02": 5,
    }


def test_a_quarter_of_rain_is_spread_over_the_quarter():
    text = "date,rain (mm)\n2021-03-31,90\n2021-06-30,91\n2021-09-30,92\n2021-12-31,92"
    assert weather(text)[1::2] == approx([1] * 4)


def test_the_time_can_be_chosen():
    text = (
        "updated,week end,week "
        "start,n\n2022-02-02,2021-01-09,2021-01-03,1\n2022-02-03,2021-01-16,2021-01-10,2"
    )
    assert list(cases(text)) == ["2021-01-03", "2021-01-10"]
    assert list(cases(text, date="week end")) == ["2021-01-03", "2021-01-10"]
    assert list(cases(text, date="week end", dated="start")) == ["2021-01-09", "2021-01-16"]
    text = "Jahr,Monat,Fälle\n2020,11,5\n2020,12,7"
    assert asked(cases, text)[0] == "date"
    assert cases(text, date=["Jahr", "Monat"]) == {"2020-11-01": 5, "2020-12-01": 7}


def test_a_year_that_is_given_moves_on_at_new_year():
    text = "mes,n\nNov,1\nDic,2\nEne,3"
    assert asked(cases, text)[0] == "year"
    assert list(cases(text, year=2019)) == ["2019-11-01", "2019-12-01", "2020-01-01"]
    assert list(cases("date,n\nJan 22,1\nJan 23,2", year=2020)) == ["2020-01-22", "2020-01-23"]


def test_an_unknown_month_is_never_dropped():
    with pytest.raises(ValueError, match="“Mrz” stands among months"):
        cases("Year,Jan,Feb,Mrz,Apr\n2020,1,2,3,4")


@pytest.mark.parametrize(
    "text",
    [
        "date,n\n2019,40\n2020-01,5\n2020-02,7",
        "year,month,n\n2019,,40\n2020,1,5\n2020,2,7",
        "date,n,resolution\n2019-01-01,40,Year\n2020-01-01,5,Month\n2020-02-01,7,Month",
    ],
)
def test_years_among_months(text):
    assert asked(cases, text) == ("period", ["month", "year"])
    assert cases(text, period="month") == {"2020-01-01": 5, "2020-02-01": 7}
    assert cases(text, period="year") == {"2019-01-01": 40}


def test_days_can_be_added_up_into_weeks():
    series = read_cases(daily("n", *[1] * 10).encode(), period="week")
    assert series.tolist() == [2, 7, 1] and series.index[1].day_name() == "Sunday"
    assert "2 of the periods lack" in series.attrs["warnings"][0]


def test_a_line_list():
    text = "id,onset,sex,age,district\n1,2021-01-01,F,3,A\n2,2021-01-01,M,40,B\n3,,F,9,A\n4,2021-01-03,F,9,A"
    assert list(cases(text).values()) == [2, 0, 1]
    assert list(cases(text, place="B").values()) == [1, 0, 0]  # the file covers three days
    assert cases(text, where={"sex": "F"}, period="month") == {"2021-01-01": 2}
    assert list(cases("date\n2021-01-01\n2021-01-01\n2021-01-02").values()) == [2, 1]
    two = "DT_NOTIFIC,DT_SIN_PRI,DT_NASC,SEXO\n2021-01-09,2021-01-02,1980-01-01,F\n2021-01-09,2021-01-03,1990-01-01,M"
    assert asked(cases, two)[0] == "date"
    assert cases(two, date="DT_SIN_PRI") == {"2021-01-02": 1, "2021-01-03": 1}
    fevers = "date,age,sex,parasitaemia\n2021-01-01,3,F,900\n2021-01-02,40,M,20\n2021-01-03,9,F,5"
    assert asked(cases, fevers) == ("column", ["parasitaemia", "(rows)"])


def test_rows_add_up_and_nobody_counts_twice():
    rows = [("North", 1), ("South", 2), ("East", 4), ("Brazil", 7)]
    text = "region,sex,date,n\n" + "\n".join(
        f"{place},{sex},2020-01-01,{n * k}"
        for place, n in rows
        for sex, k in (("F", 1), ("M", 10), ("Both", 11))
    )
    assert {"sex": "Total"} in asked(cases, text, place="Total")[1]
    assert cases(text, place="Total", where={"sex": "Total"}) == {"2020-01-01": 77}
    twice = "date,n\n2020-01-01,1\n2020-01-01,2"
    assert [cases(twice, repeats=how)["2020-01-01"] for how in ("add", "last")] == [3, 2]


def test_merged_cells_are_still_filled():
    text = "uf,municipio,date,n\nAM,Manaus,2020-01-01,1\n,Tefé,2020-01-01,2\nAC,Xapuri,2020-01-01,4"
    assert cases(text, place="AM", where={"municipio": "Total"}) == {"2020-01-01": 3}


def test_a_running_total_that_began_before_the_file():
    totals = [500, 510, 530, 528, *range(540, 620, 10)]
    assert asked(cases, daily("n", *totals))[0] == "cumulative"
    new = list(cases(daily("n", *totals), cumulative=True).values())
    assert new == approx([float("nan"), 10, 18, 0, 12, *[10] * 7], nan_ok=True)
    assert list(cases(daily("n", *totals), cumulative=False).values()) == totals


@pytest.mark.parametrize(
    "text",
    [
        '"date" "n"\n"1" 2020-03-12 5\n"2" 2020-03-13 7',
        '"date","n"\n"1",2020-03-12,5\n"2",2020-03-13,7',
        '"","date","x"\n"1",2020-03-12,5\n"2",2020-03-13,7',
    ],
)
def test_row_names(text):
    assert cases(text) == {"2020-03-12": 5, "2020-03-13": 7}


def test_unquoted_decimal_commas_are_not_row_names():
    with pytest.raises(ValueError, match="Line 2 has 3 cells"):
        cases("date,n\n2020-01-01,1,5\n2020-01-02,2,5")


def test_a_dash_is_zero_in_tabnet_unless_overruled():
    text = 'Malária\nPeríodo:2020-2021\n"Ano";"Casos"\n"2020";-\n"2021";3\n"Total";3'
    assert list(cases(text).values()) == [0, 3]
    assert read_cases(text.encode(), dash="missing").isna().tolist() == [True, False]
    assert read_cases(FILES / "14-tabnet-total.csv", place="Vila Serena").iloc[0] == 0


def test_packed_files():
    table, right = "date,n\n2020-01-01,1", {"2020-01-01": 1}
    assert cases(gzip.compress(table.encode())) == right
    assert (
        cases(zipped(**{"a/b.csv": table, "README.txt": "x", "__MACOSX/a/._b.csv": "x"})) == right
    )
    assert sum(cases(zipped(**{"a.ods": (FILES / "21-cases.ods").read_bytes()})).values()) == 1109
    two = zipped(**{"a.csv": "date,n\n2020-01-01,2", "b.csv": table})
    assert asked(cases, two) == ("member", ["a.csv", "b.csv"])
    assert cases(two, member="b.csv") == right
    with pytest.raises(ValueError, match="holds no table"):
        cases(zipped(**{"a.pdf": "x"}))


def test_packed_files_have_the_same_limits():
    cell = '<table:table-cell office:value-type="float" table:number-columns-repeated="16000"/>'
    sheet = (
        "<table:table><table:table-row "
        f'table:number-rows-repeated="999999">{cell}</table:table-row></table:table>'
    )
    with pytest.raises(ValueError, match="10 million cells"):
        cases(zipped(**{"content.xml": sheet}))
    with pytest.raises(ValueError, match="200 MB"):
        cases(gzip.compress(bytes(200_000_001), 1))


@pytest.mark.parametrize("name", ["21-cases.ods", "25-old-excel.xls"])
def test_a_workbook_that_is_cut_short_is_called_damaged(name):
    with pytest.raises(ValueError, match="damaged"):
        cases((FILES / name).read_bytes()[:1500])
