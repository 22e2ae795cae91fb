"""One series of counts: what it observes, when, and how it scatters."""

from typing import Any, NamedTuple

import numpy as np

from epimodels.fitting.noise import Binomial, Normal
from epimodels.i18n import _
from epimodels.run import Run
from epimodels.support.checks import Array


class Series(NamedTuple):
    name: str
    flow: bool
    labels: Any  # the times or dates as they were given
    counts: Array
    begins: Array  # of each reporting interval, in the model's time
    ends: Array  # and when a compartment is counted
    noise: Normal
    reporting: float

    def expected(self, run: Run) -> Array:
        """The mean of each count, if all were reported. The run must include all its times."""
        begins, ends = run.t.searchsorted([self.begins, self.ends])
        if self.flow:
            total = run.cumulative(self.name)
            return np.asarray((total[ends] - total[begins]).clip(0))
        value = run[self.name][ends]
        if not isinstance(self.noise, Binomial):
            return np.asarray(value)
        for members in run._system.populations:
            if self.name in members:
                value = value / np.sum([run[each][ends] for each in members], axis=0).clip(1e-300)
        if (wrong := ~(np.abs(value - 0.5) <= 0.5 + 1e-6)).any():
            raise ValueError(
                _(
                    "A binomial fit takes {name} as a probability, but it reaches {value:.4g}. "
                    "Observe a compartment, or a share between 0 and 1.",
                    name=self.name,
                    value=value[wrong][0],
                )
            )
        return np.asarray(self.noise.examined * value.clip(0, 1))
