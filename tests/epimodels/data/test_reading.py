"""The readers, on small synthetic files in the shapes that people have."""

import datetime
import io
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.stats import binomtest

from epimodels.data import (
    Ambiguity,
    DataWarning,
    read_cases,
    read_climate,
    read_survey,
    read_trajetorias,
    survey_table,
    survey_template,
)

pytestmark = pytest.mark.filterwarnings("ignore::epimodels.data.DataWarning")

MONTHLY = {"2020-01-01": 5, "2020-02-01": 1234, "2020-03-01": 0}
DAILY = {"2020-03-12": 5, "2020-03-13": 7}


def cases(text, **choices):
    series = read_cases(text.encode() if isinstance(text, str) else text, **choices)
    return {f"{date:%Y-%m-%d}": count for date, count in series.items()}


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("separator", [",", ";", "\t", "   "])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_separators(encoding, separator, newline):
    lines = [
        "Malária por mês",
        "",
        "ANO|Mês|Casos",
        "2020|janeiro|5",
        "2020|FEV|1234",
        "",
        "2020|Março|0",
        "Total||1239",
        "Fonte: eu, 2020",
    ]
    assert cases(newline.join(lines).replace("|", separator).encode(encoding)) == MONTHLY


@pytest.mark.parametrize(
    "text",
    [
        "date,cases\n2020-01,5\n2020-02,1234\n2020-03,0",
        'Month,Cases\nJan 2020,5\nFebruary 2020,"1,234"\nMar 2020,0',
        "sep=;\nmês;casos\njan/20;5\nfev/20;1.234\nmar/20;0",
        "data;casos\n31/03/2020;0\n31/01/2020;5,0\n29/02/2020;1 234",
        "year,month,n\n2020,1,5\n,2,1234\n,3,0",
        "competencia,casos\n202001,5\n202002,1234\n202003,0",
        "when,how many\n2020-01-01T00:00:00,5\n2020-02-01 00:00,1234\n2020-03-01,0",
        '"Ano";"Jan";"Fev";"Mar";"Total"\n"2020";5;1234;0;1239\n"Total";5;1234;0;1239\n Fonte: x',
        "Mar,Jan,Feb,Year\n0,5,1234,2020",
        ",Jan,Feb,Mar\n2020,5,1234,0",
        'Período:2020\n"Município";"Jan";"Fev";"Mar";"Total"\n"130260 Manaus";5;1234;0;1239',
        '"UF";"2020/Jan";"2020/Fev";"2020/Mar";"Total"\n"AM";5;1234;0;1239',
        '"Mês Notificação";"2020";"2021";"Total"\n"Ign/Em '
        'Branco";1;1;2\n"Jan";5;-;5\n"Fev";1234;-;1234\n"Mar";0;-;0',
    ],
)
def test_monthly_shapes(text):
    assert {date: n for date, n in cases(text).items() if n == n} == MONTHLY


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("date", "12/03/2020", "13/03/2020"),
        ("date", "3/12/20", "3/13/20"),
        ("Data", "12.03.2020", "13.03.2020"),
        ("dia", "12 de março de 2020", "13 de março de 2020"),
        ("DATE", '"March 12th, 2020"', "13-Mar-20"),
        ("date", "20200312", "20200313"),
        ("date", "43902", "43903"),
        ("YEAR,DOY", "2020,72", "2020,73"),
        ("YEAR,MO,DY", "2020,3,12", "2020,3,13"),
    ],
)
def test_daily_dates(header, first, second):
    assert cases(f"{header},cases\n{first},5\n{second},7") == DAILY


@pytest.mark.parametrize(
    "text",
    [
        "SE,casos\n202053,5\n202101,7",
        "ano;semana epidemiológica;casos\n2020;53;5\n2021;1;7",
        "epiweek,n\n53/2020,5\n01/2021,7",
    ],
)
def test_epidemiological_weeks_start_on_sunday(text):
    assert cases(text) == {"2020-12-27": 5, "2021-01-03": 7}


def test_a_spreadsheets_count_of_days_is_a_date_under_a_header_that_says_week_too():
    assert cases("week_startdate,cases\n44192,5\n44199,7") == {"2020-12-27": 5, "2021-01-03": 7}


def test_plain_days_stay_numbers():
    assert read_cases(b"day,ill\n1,3\n2,8").to_dict() == {1: 3, 2: 8}


def test_a_workbook():
    rows = [
        ["A title"],
        [],
        [None, "Data", "Casos"],
        [None, datetime.datetime(2020, 3, 12), 5],
        [None, datetime.date(2020, 3, 13), 7.0],
    ]
    assert cases(workbook(notes=[["Read me"]], data=rows)) == DAILY
    assert (
        read_climate(workbook(a=[["date", "temp"], ["2020-01-01", 26.125]])).temperature.iloc[0]
        == 26.125
    )
    with pytest.raises(Ambiguity, match='sheet="b"'):
        cases(workbook(a=rows, b=rows))
    assert cases(workbook(a=rows, b=rows), sheet="b") == DAILY


@pytest.mark.parametrize(
    ("read", "text", "argument", "choice", "first"),
    [
        (read_cases, "date,n\n03/04/2020,1\n04/04/2020,2", "dayfirst", True, 1),
        (read_cases, "uf,date,n\nAC,2020-01-01,1\nPará,2020-01-01,2", "place", "Pará", 2),
        (
            read_cases,
            "uf,date,n\nAC,2020-01-01,1\nAC,2020-01-02,1\nAM,2021-01-01,2",
            "place",
            "AM",
            2,
        ),
        (read_cases, "geocode,date,n\n13,2020-01-01,1\n12,2020-01-01,2", "place", "12", 2),
        (read_cases, "date,vivax,falciparum\n2020-01-01,1,2", "column", "falciparum", 2),
        (read_cases, "date,n\n2020-01-01,12.000", "decimal", ",", 12_000),
        (read_climate, "date;temp\n2020-01-01;26,125", "decimal", ",", 26.125),
        (
            read_climate,
            "date,temp,rain a,rain b\n2020-01-01,25,1,2\n2020-01-02,25,1,2",
            "rainfall",
            "rain b",
            25,
        ),
        (
            read_climate,
            "date,temp air,temp water\n2020-01-01,25,22",
            "temperature",
            "temp water",
            22,
        ),
    ],
)
def test_an_ambiguity_names_the_argument_that_settles_it(read, text, argument, choice, first):
    with pytest.raises(Ambiguity, match=f"{argument}=") as caught:
        read(text.encode())
    assert choice in caught.value.options.values()
    assert np.ravel(read(text.encode(), **{argument: choice}))[0] == first


def test_a_second_label_is_settled_by_where():
    text = "uf,kind,date,n\n" + "\n".join(
        f"{p},{k},2020-01-01,{len(p + k)}" for p in ("AC", "Pará") for k in ("v", "ff")
    )
    with pytest.raises(Ambiguity, match=r'where=\{"kind": "ff"\}'):
        cases(text, place="PARA")
    assert cases(text, place="para", where={"kind": "ff"}) == {"2020-01-01": 6}


@pytest.mark.parametrize("mark", ["", "NA", "null", "-", "...", "#N/D", "-999", "s/d"])
def test_missing_marks_never_become_numbers(mark):
    with pytest.warns(DataWarning) as caught:
        series = read_cases(f"date,n\n2020-01-01,{mark}\n2020-01-02,4\n2020-01-05,6".encode())
    assert series.isna().tolist() == [True, False, False]
    assert any("Gaps: 2 " in str(warning.message) for warning in caught)


def test_a_dash_is_zero_only_on_request():
    assert cases("date,n\n2020-01-01,-", dash="zero") == {"2020-01-01": 0}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("date,n\n2020-01-01,1\n2020-01-02,-3", "Line 3: a count cannot be negative"),
        ("date,n\n2020-01-01,1\n\n2020-01-01,2", "Line 4 repeats the date 2020-01-01 of line 2"),
        ("date,n\n2020-01-01,1\n2020-02-30,2", "Line 3: .* is not a date"),
        ("date,n\n2020-01-01,1\n,2", "Line 3: .* is not a date"),
        ("date,n\n13/01/2020,1\n14/01/2020,1\n01/15/2020,2", "Line 4: .* is not a date"),
        ("date,n\n2020-01-01,1\n2020-01-02,<5", "Line 3: “<5”"),
        ("date,n\n2020-01-01,1\n2020-01-02,1,234", "Line 3 has 3 cells"),
        ('date,n\n2020-01-01,1\n2020-01-02,"2\n2020-01-03,3', "Line 3 has a quotation mark"),
        ("Ano,Jan,Fev\n#DIV/0!,1,2\n2021,3,4", "Line 2: .* is not a date"),
        ("year,week,n\n2021,53,1", "not a date"),
        ("date,n\nJan 22,1\nJan 23,2", "no year"),
        ("month,n\nJan,1\nFeb,2", "no year"),
        ("date,n\n", "No table"),
        ("", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\x01", "not a table"),
        (b"\xd0\xcf\x11\xe0", "old or password"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(content, words):
    with pytest.raises(ValueError, match=words):
        cases(content)


def test_size_limits(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(50_000_001)
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("sheet.xml", bytes(200_000_001))
    for name, words in (
        ("big.csv", "50 MB"),
        ("big.xlsx", "200 MB"),
        ("none.csv", "no file called"),
    ):
        with pytest.raises(ValueError, match=words):
            read_cases(tmp_path / name)


@settings(max_examples=300)
@given(
    st.lists(
        st.lists(
            st.sampled_from(
                [
                    "date",
                    "year",
                    "Jan",
                    "Fev",
                    "n",
                    "uf",
                    "temp",
                    "rain",
                    "2020",
                    "2020-01-01",
                    "1/2/20",
                    "5",
                    "1,5",
                    "-",
                    "",
                    "Total",
                    '"',
                    "week",
                    "parameter",
                ]
            ),
            max_size=4,
        ),
        max_size=5,
    )
)
def test_any_jumble_is_read_or_refused_in_words(rows):
    for read in (read_cases, read_climate, read_survey):
        try:
            assert len(read("\n".join(map(";".join, rows)).encode()))
        except ValueError as error:
            assert str(error).endswith(".") and "pandas" not in str(error)


@pytest.mark.parametrize(
    "text",
    [
        "Nome: X\nCodigo Estacao: A1\n\nData Medicao;NUMERO DE DIAS COM PRECIP. PLUV, "
        "MENSAL(número);PRECIPITACAO TOTAL, MENSAL(mm);TEMPERATURA MAXIMA MEDIA, "
        "MENSAL(°C);TEMPERATURA MEDIA COMPENSADA, "
        "MENSAL(°C);\n2021-01-31;9;62;31;26,5;\n2021-02-28;9;14;31;null;",
        "Nome: X\n\nData Medicao;PRECIPITACAO TOTAL, DIARIO (AUT)(mm);TEMPERATURA DO PONTO DE "
        "ORVALHO MEDIA DIARIA (AUT)(°C);TEMPERATURA MEDIA, DIARIA "
        "(AUT)(°C);\n2021-01-01;2;20;26,5;\n2021-01-02;,5;20;null;",
        "-BEGIN HEADER-\nT2M  Temperature (C)\nPRECTOTCORR  Precipitation (mm/day)\n-END "
        "HEADER-\nPARAMETER,YEAR,JAN,FEB,ANN\nPRECTOTCORR,2021,2,0.5,1.3\nT2M,2021,26.5,-999,26.5",
        "PRECTOTCORR_SUM  Precipitation "
        "(mm/day)\nPARAMETER,YEAR,JAN,FEB,ANN\nPRECTOTCORR_SUM,2021,62,14,76\nT2M,2021,26.5,-999.0,26.5",
        "-END "
        "HEADER-\nYEAR,DOY,T2M,T2M_MAX,T2MDEW,PRECTOTCORR\n2021,1,26.5,30,20,2\n2021,2,-999,30,20,0.5",
        "date,Tmax (°F),Tmin (°F),rain (mm)\n2021-01-03,88.7,70.7,14\n2021-01-10,,70,3.5",
    ],
)
def test_weather_comes_out_in_celsius_and_mm_a_day(text):
    weather = read_climate(text.encode())
    assert weather.to_numpy() == approx(np.array([[26.5, 2], [np.nan, 0.5]]), nan_ok=True)


def test_implausible_weather_gets_a_warning():
    text = "date,temp,rain\n" + "\n".join(f"2021-01-{day:02},300,40" for day in range(1, 20))
    weather = read_climate(text.encode(), temperature_unit="C", rain_unit="mm")
    warnings = " ".join(weather.attrs["warnings"])
    assert "300 °C" in warnings and "14,610 mm a year" in warnings


def test_a_survey_gives_table_2_with_exact_intervals():
    text = (
        "Espécie;Data;Picadas;Dissecadas;Paridas;Temperatura\nAn. "
        "darlingi;15/08/2003;2,06;1000;616;27,4\nAn. albitarsis;15/08/2003;20,92;10;10;27,4"
    )
    table = survey_table(read_survey(text.encode()))
    darlingi, albitarsis = table.loc["An. darlingi"].iloc[0], table.loc["An. albitarsis"].iloc[0]
    columns = ["p", "n", "sporozoite_rate", "inoculation_rate", "critical_biting_rate"]
    assert darlingi[columns].tolist() == approx([0.81, 8.14, 0.067, 0.138, 1.341], rel=0.006)
    assert [darlingi.p_low**2.3, darlingi.p_high**2.3] == approx(
        binomtest(616, 1000).proportion_ci()
    )
    assert (
        darlingi.critical_biting_rate_low
        < darlingi.critical_biting_rate
        < darlingi.critical_biting_rate_high
    )
    assert albitarsis.vectorial_capacity_low < albitarsis.vectorial_capacity == np.inf
    assert "Barros" in table.attrs["warnings"][0]


def test_the_template_reads_and_its_faults_are_named():
    assert read_survey(survey_template().encode()).parous.tolist() == [71, 78]
    with pytest.raises(ValueError, match="Line 5: more mosquitoes are parous"):
        read_survey(survey_template().replace(",71,", ",171,").encode())
    with pytest.raises(ValueError, match="one column for “parous”"):
        read_survey(survey_template().replace("parous", "old").encode())


def test_a_workbook_shaped_like_trajetorias():
    rows = [
        ["municipality", "geocode", "period", "defor"],
        ["A", 1, 2006, 0.125],
        ["B", 2, 2006, "NA"],
    ]
    expected = pd.DataFrame(
        {"municipality": ["A", "B"], "geocode": [1, 2], "period": "2006", "defor": [0.125, np.nan]}
    )
    assert read_trajetorias(workbook(data=rows)).equals(expected)


def test_a_species_has_one_spelling_and_garbled_text_is_noticed():
    text = survey_template().replace("20,An. darlingi", "20,an.\xa0Darlingi")
    assert list(read_survey(text.encode()).index.levels[0]) == ["An. darlingi"]
    with pytest.warns(DataWarning, match="garbled"):
        read_cases("city,date,n\nМосква,2020-01-01,1".encode("cp1251"))
