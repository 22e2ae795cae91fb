import re

import ipywidgets as w
import pytest
from pytest import approx

from epimodels import data, models
from epiwidgets.cards.upload import Upload
from epiwidgets.course import meet_the_data
from epiwidgets.editor import notation
from epiwidgets.workbenches.cases import CaseBench
from epiwidgets.workbenches.survey import SurveyBench
from epiwidgets.workbenches.weather import WeatherBench
from helpers import SAMPLES, complaints, downloaded, inside, needs_samples, press, words


@pytest.mark.slow
@pytest.mark.parametrize("model", ["SIR", "SEIR", "Ross"])
@pytest.mark.parametrize("example", ["Boarding school", "Eyam", "Synthetic weekly cases"])
def test_every_example_fits_with_every_model(example, model):
    bench = CaseBench()
    press(bench, example)
    bench._form["model"].value = model
    press(bench, "Fit")
    assert not complaints(bench)
    if (example, model) == ("Boarding school", "SIR"):
        assert bench.result.estimates == approx({"beta": 1.669, "gamma": 0.443}, abs=5e-4)
    if (example, model) == ("Boarding school", "SEIR"):
        press(bench, "Find the interval for R₀")
        assert re.search(
            r"R₀ = 10.4 from person to person \(95% from 3.[56]\d* to 1[34]", words(bench)
        )
    if (example, model) == ("Synthetic weekly cases", "SIR"):
        for (low, high), truth in zip(
            bench.result.intervals().values(), (0.36, 0.2, 0.3), strict=True
        ):
            assert low < truth < high


def test_novo_airaos_fit_is_the_one_that_lesson_10_judges():
    bench = CaseBench()
    press(bench, "Novo Airão")
    press(bench, "Fit")
    assert "R₀ = 1.019 from person to person, over the seasons (95% from 1.016 to 1.022)" in words(
        bench
    )
    assert 152 <= bench.result.estimates["peak"] <= 181  # June
    assert all(bench.result.residuals[:4] > 0)
    prevalence = sum(bench.result.observed) / 365 * 20 / 2000  # incidence times duration
    assert bench.result.model.r0() == approx((1 + 0.3 * prevalence) / (1 - prevalence), abs=0.004)


@pytest.mark.slow
@pytest.mark.parametrize("model", ["Ross–Macdonald", "Vivax"])
def test_the_malaria_models_fit(model):
    bench = CaseBench()
    press(bench, "Synthetic weekly cases")
    bench._form["model"].value = model
    press(bench, "Fit")
    assert not complaints(bench) and bench.result.model.r0() > 1


def test_a_model_from_the_editor_is_fitted():
    bench = CaseBench()
    press(bench, "Boarding school")
    bench.load_model("mine.json", b"{")
    assert "mine.json: The file is damaged" in complaints(bench)[0]
    school = notation.written(models.sir.given(beta=1, gamma=0.3).starting(S=762, I=1))
    bench.load_model("mine.json", school.to_json().encode())
    bench._form["free"].value = ["beta", "gamma"]
    press(bench, "Fit")
    assert bench.result.estimates == approx({"beta": 1.669, "gamma": 0.443}, abs=5e-4)


def test_an_ambiguous_file_gets_a_dropdown_for_each_question():
    bench = CaseBench()
    bench.load(
        "a.csv", b"uf,date,n\nAC,03/04/2020,1\nAC,04/04/2020,2\nAM,03/04/2020,30\nAM,04/04/2020,40"
    )
    inside(bench, w.Dropdown)[0].value = "day first"
    for place, total in (("AM", 70), ("AC", 3)):
        inside(bench, w.Dropdown)[1].value = place
        assert f"add up to {total}." in words(bench)


def test_headers_and_file_names_stay_text():
    bench, header = CaseBench(), "=1+1 <img src=x> $\\frac{$"
    bench.load("@<img src=x>.csv", f"day,{header}\n".encode() + b"1,3\n2,8\n3,26\n4,76\n5,60\n6,20")
    press(bench, "Fit")
    assert not complaints(bench)
    assert "<img" not in words(bench)
    assert f"'{header}" in downloaded(bench, "Download the curve")
    assert "'@<img" in downloaded(bench, "Download the estimates")
    assert "PNG" in downloaded(bench, "Download PNG")[:6]


@pytest.mark.parametrize(
    ("name", "value", "reason"),
    [
        ("people", 5, "more than any count"),
        ("cases", -1, "is -1"),
        ("first", "soon", "like 1"),
        ("last", "2", "has 2 counts"),
    ],
)
def test_a_bad_setting_is_explained_and_keeps_the_last_fit(name, value, reason):
    bench = CaseBench()
    press(bench, "Boarding school")
    press(bench, "Fit")
    bench._form[name].value = value
    press(bench, "Fit")
    assert reason in complaints(bench)[0]
    assert "1.669" in words(bench)


def test_a_number_that_cannot_be_read_is_not_passed_over():
    bench = CaseBench()
    press(bench, "Boarding school")
    (box,) = inside(bench._form["people"], w.Text)
    box.value = "many"
    assert "“many” is not a number" in complaints(bench._form["people"])[0]
    press(bench, "Fit")
    assert "People at risk: “many”" in complaints(bench)[1] and bench.result is None
    box.value = "1,000"
    assert (box.value, bench._form.values["people"]) == ("1000", 1000)
    assert not complaints(bench._form)


def test_an_upload_comes_in_pieces_and_has_a_limit():
    bench = CaseBench()
    (upload,) = inside(bench, Upload)
    for at, piece in ((0, b"day,n\n1,"), (8, b"4\n2,5")):
        upload._piece(None, {"name": "a.csv", "size": 13, "at": at}, [piece])
    assert "add up to 9." in words(bench)
    upload._piece(None, {"name": "big.csv", "size": 10**9, "at": 0}, [])
    assert "limit of 50 MB" in complaints(bench)[0] and "add up to 9." in words(bench)
    parts = inside(bench)
    assert parts[parts.index(upload) + 1].value == complaints(bench)[0]  # right under its button
    bench.load("bad.csv", b"day,n\n1,4\n2,-5")
    assert "bad.csv: Line 3" in complaints(bench)[0]


def test_the_survey_bench_reads_its_own_template():
    bench = SurveyBench()
    bench.load(
        "mine.csv", downloaded(bench, "Download a template").replace("An. d", "=An. d").encode()
    )
    assert f"{(71 / 120) ** (1 / 2.3):.3f}" in words(bench)
    assert "'=An. darlingi,2025-03-15,8.5" in downloaded(bench, "Download the table")


def test_the_weather_bench():
    bench = WeatherBench()
    press(bench, "Roraima, 2003–2004")
    assert not complaints(bench)
    assert "bridged" in words(bench) and "nine months" in words(bench)


def test_public_data_is_not_fetched_until_asked_for(monkeypatch):
    def offline(name):
        asked.append(name)
        raise OSError("Save it here.")

    asked = []
    monkeypatch.setattr(data, "download", offline)
    bench = meet_the_data.amazonas()
    bench.load("other.csv", b"x")
    assert not asked and "checksum" in complaints(bench)[0]
    press(bench, "Download and draw")
    assert complaints(bench) == ["Save it here."]


@needs_samples
def test_the_amazon_pictures_show_what_the_lesson_says(monkeypatch):
    monkeypatch.setenv("MALARIA_LAB_DATA", str(SAMPLES))
    seasons, forest = meet_the_data.amazonas(), meet_the_data.forest()
    press(seasons, "Download and draw")
    assert "commonest in Jul" in words(seasons) or "commonest in Aug" in words(seasons)
    for name in ("epidemiological", "environmental"):
        forest.load(name, (SAMPLES / f"trajetorias-{name}.xlsx").read_bytes())
    assert all(text in words(forest) for text in ("+0.44", "−0.21", "(672)", "+0.02", "(690)"))


def test_every_guess_is_a_dropdown_beside_the_first_rows():
    def menu(label):
        return next(each for each in inside(bench, w.Dropdown) if each.description == label)

    bench = WeatherBench()
    bench.load("a.csv", b"date,temp\n2021-01-01,32\n2021-01-02,23")
    assert "<td>2021-01-02</td>" in words(bench) and "The weather as it was read." in words(bench)
    assert menu("Unit of temperature").value == "°C"
    menu("Unit of temperature").value = "°F"
    assert "converted to °C from °F" in words(bench)
    menu("Separator").value = "semicolons"
    assert "No table" in complaints(bench)[0]
    menu("Separator").value = "commas"
    assert menu("Unit of temperature").value == "°C"


def test_a_fit_says_which_model_it_is_of_and_when_the_choices_have_moved_on():
    bench = CaseBench()
    press(bench, "Boarding school")
    press(bench, "Fit")
    assert "Judge the fit of SIR" in words(bench) and "have changed" not in words(bench)
    bench._form["model"].value = "SEIR"
    assert "Judge the fit of SIR" in words(bench) and "have changed" in words(bench)


def test_one_weather_example_runs_to_the_end():
    bench = WeatherBench()
    press(bench, "Synthetic Manaus")
    assert "periodic R₀ is 0." in words(bench) and not complaints(bench)
