"""The totals and means of the invented text files, each taken by a rule written for that file alone."""

import calendar
import csv
import re
from pathlib import Path

import numpy as np

from reference.numerics import show

FILES = Path(__file__).parents[1] / "epimodels/data/files"


def rows(name, separator=",", skip=0):
    lines = (FILES / name).read_text(encoding="latin-1").splitlines()[skip:]
    return [row for row in csv.reader(lines, delimiter=separator) if row[0][:1] != "#"][1:]


def column(name, index, only=None, **layout):
    """Without blanks. `only` gives what other columns must begin with."""
    wanted = (only or {}).items()
    kept = [r for r in rows(name, **layout) if all(r[i].startswith(text) for i, text in wanted)]
    return np.array([float(row[index]) for row in kept if row[index]])


def totals():
    columns = {
        "04-mixed-steps.csv": {"index": 5, "only": {6: "Month"}},
        "06-infodengue-odd-date.csv": {"index": 3},
        "09-period-ranges.csv": {"index": 1},
        "09-dhis2-weeks.csv": {"index": 2},
        "11-weekofyear.csv": {"index": 3},
        "12-week-53.csv": {"index": 2},
        "13-tabnet-no-year_2012.csv": {"index": -1, "only": {0: "990002"}, "separator": ";"},
        "14-tabnet-total.csv": {"index": -1, "only": {0: "99"}, "separator": ";"},
        "16-r-row-names.txt": {"index": 1, "separator": " "},
        "20-numeric-place.csv": {"index": 4, "only": {0: "990002", 3: "Aut"}, "separator": ";"},
        "23-running-total.csv": {"index": -1, "only": {1: "Arvenia"}},
        "24-rows-to-add.csv": {"index": 5, "only": {0: "Northmark"}},
        "27-year-to-date-weekly.csv": {"index": 2, "only": {1: "52"}},
        "30-weekly-and-running-rows.csv": {"index": 4, "only": {3: "0"}},
        "32-two-calendars.csv": {"index": 2},
    }
    found = {name: column(name, **how).sum() for name, how in columns.items()}
    for name in ("18-line-list.csv", "28-line-list-with-measurements.csv"):
        found[name] = len(rows(name))
    name = "15-jhu-blank-province.csv"
    (mainland,) = (row for row in rows(name) if row[:2] == ["", "Verdana"])
    found[name] = sum(map(int, mainland[4:]))
    name = "26-estimates-with-intervals.csv"
    cells = (cell for row in rows(name) for cell in row[1:])
    found[name] = sum(int(re.sub(r"\[.*|\D", "", cell)) for cell in cells)
    return {name: [total] for name, total in found.items()}


def weather():
    """°C, and mm a day."""
    columns = {  # of the temperatures and the rain; and what turns each into those units
        "01-noaa-inches.csv": ([4, 5], 3, lambda F: (F - 32) / 1.8, 25.4),
        "02-era5-metres.csv": ([3], 2, lambda K: K - 273.15, 1000 / np.array(calendar.mdays[1:])),
        "05-empty-tavg.csv": ([5, 6], 3, float, 1),
        "07-open-meteo-daily.csv": ([2], 3, float, 1),
        "08-date-and-doy.csv": ([2], 3, float, 1),
        "17-bdmep-two-rows.txt": ([6], 3, float, 1),
        "19-tiny-negative-rain.csv": ([2], 1, float, 1),
        "22-ghcn-tenths.csv": ([5], 3, lambda tenths: tenths / 10, 0.1),
        "29-five-day-rain.csv": ([1], 2, float, 1 / 5),
        "31-joined-words.csv": ([1], 2, float, 1),
    }
    layouts = {"07": {"skip": 3}, "17": {"skip": 6, "separator": ";"}}
    found = {}
    for name, (warm, wet, celsius, millimetres) in columns.items():
        layout = layouts.get(name[:2], {})
        degrees = np.mean([column(name, index, **layout) for index in warm])
        found[name] = [celsius(degrees), np.mean(column(name, wet, **layout) * millimetres)]
    across = np.array(rows(name := "03-spanish-months-across.csv"), float)[:, 1:]
    return found | {name: [across.mean()]}


def values():
    return totals() | weather()


if __name__ == "__main__":
    show(values())
