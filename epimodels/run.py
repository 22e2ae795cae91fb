"""`Run`: what `Model.simulate` returns."""

from epimodels.analysis.effective import r_effective
from epimodels.simulation.curves import Curves
from epimodels.support.checks import Array


class Run(Curves):
    """The curves of a simulation, and the analysis that follows them through time."""

    def r_effective(self) -> Array:
        """At each of the times `t`, the cases per case if things stayed as they are then.

        It is per generation, like R₀. For SIR it is R₀ S/N.
        """
        return r_effective(self._setup, self.t, self._y)
