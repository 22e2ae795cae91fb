"""`Model`: one declaration, from which everything else is derived."""

from __future__ import annotations

import copy
from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from epimodels.analysis import branching, periodic, reproduction, sweeps
from epimodels.analysis.equilibria import Equilibrium, equilibria
from epimodels.analysis.sensitivity import GlobalSensitivity, elasticities, latin_hypercube
from epimodels.analysis.threshold import threshold
from epimodels.declaration import from_equations, stages
from epimodels.declaration.intervention import Intervention, additions
from epimodels.declaration.parts import Compartment, Flow, Observed, Parameter
from epimodels.declaration.setup import Setup
from epimodels.declaration.symbols import Symbol, Symbols, checked
from epimodels.declaration.system import System
from epimodels.display import source
from epimodels.display.sweep import Sweep
from epimodels.i18n import _
from epimodels.run import Run
from epimodels.simulation import stochastic
from epimodels.simulation.solver import time_grid
from epimodels.support.checks import Array, number, plain, unknown

if TYPE_CHECKING:
    import pandas as pd

    from epimodels.display.equations import Equations
    from epimodels.display.picture import Picture


class Model:
    """A compartmental model. It never changes: `given` and `starting` return new ones.

    `derived` names quantities that rates may use, as {"N": "S + I + R"}. `constraints` holds
    conditions among parameters, each with its reason, as {"p1 + p2 <= 1": "They are shares."}.
    `scenarios` are named sets of parameter and starting values, and `duration` is how long an
    explorer runs the model for at first. `symbols` gives a name its letter in equations, and if you
    wish its meaning, as {"habitat": "H", "water": ("W", "Suitability of the rain")}.
    """

    __slots__ = ("_about", "_inferred", "_scenarios", "_setup", "_symbols")

    def __init__(
        self,
        name: str,
        *,
        compartments: Sequence[Compartment],
        flows: Sequence[Flow],
        parameters: Sequence[Parameter] = (),
        derived: Mapping[str, str | Observed] | None = None,
        time_unit: str = "day",
        constraints: Mapping[str, str] | None = None,
        scenarios: Mapping[str, Mapping[str, float]] | None = None,
        duration: float | None = None,
        symbols: Symbols | None = None,
    ) -> None:
        if duration is not None:
            duration = number(_("The duration"), duration, "positive")
        self._about = (str(name), str(time_unit), duration)
        system = System(compartments, parameters, derived or {}, flows, constraints or {})
        p, start = tuple(p.value for p in parameters), tuple(c.initial for c in compartments)
        system.check_constraints(p)
        self._setup, self._inferred = Setup(system, p, start), False
        self._symbols = checked(symbols or {}, [*system.names, *system.parameters, *system.derived])
        self._scenarios = {key: dict(values) for key, values in (scenarios or {}).items()}
        for key in self._scenarios:
            self.scenario(key)

    @classmethod
    def from_equations(
        cls,
        name: str,
        equations: Mapping[str, str],
        *,
        infected: Sequence[str] = (),
        initial: Mapping[str, float] | None = None,
        parameters: Mapping[str, float] | Sequence[Parameter] = (),
        derived: Mapping[str, str | Observed] | None = None,
        time_unit: str = "day",
        duration: float | None = None,
        symbols: Symbols | None = None,
    ) -> Model:
        """A model from each compartment's rate of change, as {"I": "beta * S * I / N - gamma * I"}.

        The terms are paired into flows. Print the model to see what was inferred.
        """
        parts = from_equations.parts(equations, infected, initial or {}, parameters, derived or {})
        model = cls(name, **parts, time_unit=time_unit, duration=duration, symbols=symbols)
        model._inferred = True
        return model

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={value:.6g}" for name, value in self.values.items())
        summary = f"<Model {self.name}: {', '.join(self.initial)}; {values}>"
        return f"{summary}\n{source.inferred(self._setup.system)}" if self._inferred else summary

    # What was declared

    @property
    def name(self) -> str:
        return self._about[0]

    @property
    def time_unit(self) -> str:
        return self._about[1]

    @property
    def duration(self) -> float | None:
        return self._about[2]

    @property
    def values(self) -> Mapping[str, float]:
        """The value of each parameter."""
        return MappingProxyType(self._setup.values)

    @property
    def initial(self) -> Mapping[str, float]:
        """The starting value of each compartment."""
        return MappingProxyType(self._setup.initial)

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        return MappingProxyType(self._setup.parameters)

    @property
    def compartments(self) -> Mapping[str, Compartment]:
        return MappingProxyType(self._setup.compartments)

    @property
    def derived(self) -> Mapping[str, str | Observed]:
        return MappingProxyType(self._setup.system.definitions)

    @property
    def flows(self) -> tuple[Flow, ...]:
        return self._setup.system.flows

    @property
    def constraints(self) -> Mapping[str, str]:
        return MappingProxyType(self._setup.system.constraints)

    @property
    def scenarios(self) -> Mapping[str, Mapping[str, float]]:
        return MappingProxyType({key: dict(values) for key, values in self._scenarios.items()})

    @property
    def symbols(self) -> Mapping[str, Symbol]:
        return MappingProxyType(self._symbols)

    # Variants

    def given(self, /, **values: float) -> Model:
        """The same model with other parameter values."""
        return self._on(self._setup.given(values))

    def starting(self, /, **values: float) -> Model:
        """The same model with other starting values. Compartments left out keep theirs."""
        return self._on(self._setup.starting(values))

    def scenario(self, name: str) -> Model:
        """The same model with the values of one of its `scenarios`."""
        if name not in self._scenarios:
            raise ValueError(unknown(_("scenario"), name, self._scenarios))
        return self._on(self._setup.changed(self._scenarios[name]))

    def extended(
        self,
        name: str | None = None,
        *,
        compartments: Sequence[Compartment] = (),
        parameters: Sequence[Parameter] = (),
        derived: Mapping[str, str | Observed] | None = None,
        flows: Sequence[Flow] = (),
        constraints: Mapping[str, str] | None = None,
        scenarios: Mapping[str, Mapping[str, float]] | None = None,
        symbols: Symbols | None = None,
    ) -> Model:
        """A new model with more parts. A part replaces one that has the same name.

        So a derived quantity can take a parameter's place, and a parameter a derived quantity's.
        A flow replaces the one with the same source, target and name.
        """
        added = {p.name: p for p in parameters}
        formulae = {n: text for n, text in self.derived.items() if n not in added} | {
            plain(n): text for n, text in (derived or {}).items()
        }
        kept = {n: p for n, p in self.parameters.items() if n not in formulae}
        routes = {(f.source, f.target, f.name): f for f in flows}
        updated = [routes.get((f.source, f.target, f.name), f) for f in self.flows]
        taken = {*added, *formulae, *(c.name for c in compartments)}  # a new name outranks a symbol
        letters = {n: s for n, s in self._symbols.items() if s.letter == n or s.letter not in taken}
        gone = self.values.keys() - kept.keys()
        return Model(
            name or self.name,
            compartments=[*{**self.compartments, **{c.name: c for c in compartments}}.values()],
            parameters=[*(kept | added).values()],
            derived=formulae,
            flows=[*updated, *(f for f in flows if f not in updated)],
            time_unit=self.time_unit,
            constraints={**self.constraints, **(constraints or {})},
            scenarios={k: v for k, v in self._scenarios.items() if gone.isdisjoint(v)}
            | dict(scenarios or {}),
            duration=self.duration,
            symbols={**letters, **(symbols or {})},
        )

    def staged(self, name: str, count: int, *, ending: str | Sequence[str] | None = None) -> Model:
        """The model with the wait in a compartment split into `count` stages, of the same total mean.

        They are NAME_1, NAME_2 and so on, and NAME is their total. `ending` names the flows that end
        the wait, if more than one leads to another compartment. The rest, such as deaths, act throughout.
        """
        parts, first = stages.parts(self._setup, name, count, ending), f"{plain(name)}_1"
        scenarios = {
            key: {first if n == plain(name) else n: x for n, x in values.items()}
            for key, values in self._scenarios.items()
        }
        return Model(
            self.name,
            **parts,
            parameters=[*self.parameters.values()],
            time_unit=self.time_unit,
            constraints=self.constraints,
            scenarios=scenarios,
            duration=self.duration,
            symbols=self._symbols,
        )

    def under(self, *interventions: Intervention) -> Model:
        """The model with interventions at work. Their plans and effects become its parameters."""
        model = self
        for plan in interventions:
            if not isinstance(plan, Intervention):
                raise ValueError(
                    _(
                        "Expected an intervention, such as bed_nets(), but found {plan!r:.60}.",
                        plan=plan,
                    )
                )
            parts = additions(model._setup, model.symbols, plan, self.time_unit, self.duration)
            model = model.extended(**parts)
        return model

    # What follows from it

    def simulate(
        self, duration: float, *, points: int | None = None, times: ArrayLike | None = None
    ) -> Run:
        """Solve the equations from t = 0, reporting at `points` even steps or at the given `times`."""
        return Run(self._setup, time_grid(self._setup, duration, points, times))

    def simulate_stochastic(
        self,
        duration: float,
        *,
        runs: int = 100,
        seed: int | None = None,
        points: int | None = None,
        times: ArrayLike | None = None,
        method: stochastic.Method = "auto",
        progress: bool = True,
    ) -> stochastic.Ensemble:
        """Many runs in which whole individuals move at random. The same seed gives the same runs.

        "auto" is "exact" while a run has up to 50,000 events, and otherwise "leap".
        """
        grid = time_grid(self._setup, duration, points, times, coarse=True)
        return stochastic.simulate(self._setup, grid, runs, seed, method, progress)

    def outbreak_probability(self, horizon: float, *, arrival: ArrayLike = 0) -> Any:
        """The chance that the starting cases still have infected descendants after `horizon`.

        They arrive at the time `arrival`, in the population that the start has led to by then: with its
        immune, its vaccination and its seasons. They are taken to use up no susceptibles.
        """
        return branching.outbreak_probability(self._setup, horizon, arrival)

    def r0(self, *, at: float | None = None) -> float:
        """The basic reproduction number, per generation of infection.

        For a vector model, a generation is one step, from host to vector or from vector to host.
        Under seasons this is the periodic R₀. With `at`, it is instead the R₀ that would hold if the
        rates of that time lasted for ever, which is not a threshold for a seasonal model.
        """
        return reproduction.r0(self._setup, at)

    def r0_averaged(self) -> float:
        """R₀ from rates averaged over the disease-free cycle. It is not a threshold either."""
        return reproduction.averaged(self._setup)

    def threshold(
        self, name: str, *, between: tuple[float, float] | None = None, at: float | None = None
    ) -> float:
        """The value of a parameter, or a starting value, at which R₀ is 1.

        The search covers the parameter's range and then looks further, or keeps `between` two
        values. If R₀ crosses 1 more than once, the crossing nearest the present value is returned.
        """
        return threshold(self._setup, name, between, at)

    def sweep(self, *, at: float | None = None, **values: ArrayLike) -> Sweep:
        """R₀ over the values of one or two parameters, as in sweep(a=[0.1, 0.2], b=[0.5, 1])."""
        return Sweep(*sweeps.sweep(self._setup, values, at))

    def sensitivity(self, *, at: float | None = None) -> dict[str, float]:
        """Each parameter's elasticity: the percentage change in `r0()` for a 1% rise in it."""
        return elasticities(self._setup, at)

    def global_sensitivity(
        self,
        ranges: Mapping[str, tuple[float, float]],
        *,
        samples: int = 500,
        seed: int | None = None,
        output: Callable[[Model], float] | None = None,
        at: float | None = None,
    ) -> GlobalSensitivity:
        """Partial rank correlations of R₀, or of `output(model)`, over a Latin hypercube of `ranges`."""
        measure = (lambda setup: output(self._on(setup))) if output else None
        return latin_hypercube(self._setup, ranges, samples, seed, measure, at)

    def disease_free_cycle(self) -> Run:
        """One period of the cycle that a seasonal model settles into without infection."""
        return Run(*periodic.disease_free_period(self._setup))

    def next_generation_matrix(self, *, at: float | None = None) -> Array:
        """F V⁻¹, with a row and a column for each infected compartment, in their declared order."""
        return reproduction.matrix(self._setup, at)

    def r0_formula(self, *, at: float | None = None) -> Any:
        """R₀ as a sympy expression, in which a compartment stands for its disease-free size."""
        from epimodels.display.r0_formula import r0_formula

        return r0_formula(self._setup, at)

    def equilibria(self, *, at: float | None = None) -> list[Equilibrium]:
        """The disease-free equilibrium, then any endemic ones, each with its stability."""
        return equilibria(self._setup, self._setup.moment(at))

    def equations(self) -> Equations:
        """The differential equations, typeset in a notebook."""
        from epimodels.display.equations import equations

        return equations(self._setup.system, self._symbols)

    def diagram(self) -> Picture:
        """The flow diagram. A dashed line runs from a carrier to an infection that it causes."""
        from epimodels.display.diagram import diagram

        return diagram(self._setup.system, self._symbols)

    def parameter_table(self) -> pd.DataFrame:
        """Each parameter's meaning, value, unit and source."""
        import pandas as pd

        rows = [(p.name, p.label, p.value, p.unit, p.source) for p in self.parameters.values()]
        return pd.DataFrame(rows, columns=["name", "meaning", "value", "unit", "source"]).set_index(
            "name"
        )

    def to_python(self) -> str:
        """The Python that declares this model, as `model`, with its present values."""
        return source.declaration(self._setup, self._symbols, *self._about)

    def _on(self, setup: Setup) -> Model:
        model = copy.copy(self)
        model._setup = setup
        return model
