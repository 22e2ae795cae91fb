"""Benches for the reader's own files, and for the Amazon's public data."""

from epimodels.i18n import _
from epiwidgets.workbenches import amazon
from epiwidgets.workbenches.bench import Bench
from epiwidgets.workbenches.cases import CaseBench
from epiwidgets.workbenches.weather import WeatherBench


def your_cases() -> Bench:
    return CaseBench()


def your_weather() -> Bench:
    return WeatherBench()


def amazonas() -> Bench:
    files = ["sivep-states-monthly.csv"]
    return amazon.PublicBench(_("Amazonas's malaria seasons"), files, amazon.seasons)


def forest() -> Bench:
    files = ["trajetorias-epidemiological.xlsx", "trajetorias-environmental.xlsx"]
    return amazon.PublicBench(_("Forest against malaria"), files, amazon.forest)
