"""Invented files in the shapes of public ones, with their results. See also tests/reference."""

import json
from pathlib import Path

import pytest
from pytest import approx

from epimodels import data

pytestmark = pytest.mark.filterwarnings("ignore::epimodels.data.DataWarning")

FILES = Path(__file__).with_name("files")
EXPECTED = json.loads((FILES / "expected.json").read_text(encoding="utf-8"))
ANSWERS = {  # to the one question that the file cannot settle
    "23-running-total.csv": ("cumulative", True),
    "24-rows-to-add.csv": ("where", {"hf": "Total"}),
    "28-line-list-with-measurements.csv": ("column", "(rows)"),
    "30-weekly-and-running-rows.csv": ("where", {"IsCumulative": "0"}),
    "32-two-calendars.csv": ("date", "week_startdate"),
}


def read(name):
    reader, keywords = getattr(data, EXPECTED[name]["call"]), EXPECTED[name]["keywords"]
    if name in ANSWERS:
        with pytest.raises(data.Ambiguity) as asked:
            reader(FILES / name, **keywords)
        keyword, answer = ANSWERS[name]
        assert asked.value.argument == keyword and answer in asked.value.options.values()
        keywords = keywords | {keyword: answer}
    return reader, reader(FILES / name, **keywords)


@pytest.mark.parametrize("name", EXPECTED)
def test_each_file_gives_its_right_result(name):
    _reader, result = read(name)
    first, last = (f"{date:%Y-%m-%d}" for date in result.index[[0, -1]])
    found = {"length": len(result), "first": first, "last": last, "step": result.attrs["step"]}
    if result.ndim == 1:
        found["sum"] = result.sum()
    else:
        found |= {f"{n}_mean": x if x == x else None for n, x in result.mean().items()}
    right = EXPECTED[name]["right"]
    assert {key: found[key] for key in right} == approx(right, abs=1e-4)


@pytest.mark.parametrize("name", EXPECTED)
def test_a_description_reads_its_file_again(name):
    reader, result = read(name)
    assert reader(FILES / name, **result.attrs["description"]).equals(result)
