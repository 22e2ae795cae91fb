"""The two versions of the seasonal model, and what is worked out from them more than once."""

from functools import cache

import numpy as np

from epimodels import Model, models
from epimodels.introspection import Run

JOURNAL = models.seasonal
CONFERENCE = models.seasonal_conference


def sixth_year(model: Model) -> Run:
    return model.simulate(72, times=np.linspace(60, 72, 241))


def peak_month(year: Run, name: str) -> float:
    """When `name` is highest, in months from the start of the `year`."""
    return float(year.t[year[name].argmax()] - year.t[0])


@cache
def treatment_needed(model: Model) -> float:
    """The percentage of full treatment that ends malaria."""
    return 100 * model.threshold("p1", between=(0.1, 1 - model.values["p2"]))
