"""A declaration, checked once and turned into functions that all its variants share."""

import ast
import re
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components

from epimodels.declaration import codegen
from epimodels.declaration.expression import Expression
from epimodels.declaration.formulae import Formulae
from epimodels.declaration.parts import Compartment, Flow, Observed, Parameter
from epimodels.i18n import _
from epimodels.support.checks import Array

Values = tuple[float, ...]
RightHandSide = Callable[[float, Array], Any]
STEP = 1e-40
COMPARISONS = {"<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal}


class System(Formulae):
    """The structure of a model. Parameter values `p` and states `y` are passed in, in order."""

    def __init__(
        self,
        compartments: Sequence[Compartment],
        parameters: Sequence[Parameter],
        derived: Mapping[str, str | Observed],
        flows: Sequence[Flow],
        constraints: Mapping[str, str],
    ) -> None:
        super().__init__(compartments, parameters, derived, flows)
        self.constraints = dict(constraints)
        self.infected = np.array([c.infected for c in compartments], dtype=bool)
        self.infected_names = [c.name for c in compartments if c.infected]
        self.entering = self.stoichiometry[self.infected].sum(axis=0) > 0
        marks = zip(flows, self.entering, strict=True)
        self.new_infections = np.array(
            [enters if f.infection is None else f.infection for f, enters in marks], bool
        )
        self.varies = "t" in self.used
        self._rules = [_Constraint(self, text, reason) for text, reason in constraints.items()]

    def __reduce__(self) -> tuple[Any, ...]:
        parts = list(self.compartments.values()), list(self.parameters.values())
        return System, (*parts, self.definitions, self.flows, self.constraints)

    @cached_property
    def populations(self) -> list[list[str]]:
        """The compartments, in the groups that flows (or a shared `group`) join together."""
        joined = np.abs(self.stoichiometry) @ np.abs(self.stoichiometry).T > 0
        groups = np.array([c.group or f" {c.name}" for c in self.compartments.values()])
        count, labels = connected_components(joined | (groups[:, None] == groups))
        return [np.array(self.names)[labels == label].tolist() for label in range(count)]

    @cached_property
    def together(self) -> Array:
        """1 where two compartments are of one population. So `together @ y` is each one's total."""
        members = np.array([np.isin(self.names, names) for names in self.populations], float)
        return np.asarray(members.T @ members)

    @cached_property
    def totals(self) -> Any:
        """Which compartments are running totals: filled, never emptied, and in no rate."""
        filled = (self.stoichiometry > 0).any(axis=1) & (self.stoichiometry >= 0).all(axis=1)
        return filled & ~np.isin(self.names, list(self.used))

    @cached_property
    def infection_stoichiometry(self) -> tuple[Array, Array]:
        """What each flow adds to the infected as new infections, and what else it takes from them."""
        into = self.stoichiometry[self.infected]
        new = into.clip(0) * self.new_infections
        return new, new - into

    def function(self, trees: Sequence[ast.expr]) -> Callable[..., Any]:
        """An array function of (t, y, p) that returns the values of `trees`."""
        return codegen.array_function(self, trees)

    @cached_property
    def right_hand_side(self) -> Callable[..., Callable[[float, Array], list[float]]]:
        """Gives dy/dt as a function of (t, y), on plain floats. See `codegen.right_hand_side`."""
        return codegen.right_hand_side(self, tally=False)

    @cached_property
    def tallying_right_hand_side(self) -> Callable[..., Callable[[float, Array], list[float]]]:
        """The same, for a state that is followed by a running total of each flow."""
        return codegen.right_hand_side(self, tally=True)

    @cached_property
    def raw_rates(self) -> Callable[..., Any]:
        """The rates at (t, y, p) as a tuple, each in its own shape."""
        return self.function([rate.tree for rate in self.rates])

    @cached_property
    def _raw_derived(self) -> Callable[..., Any]:
        return self.function([ast.Name(name) for name in self.derived])

    def rates_at(self, t: Any, y: Any, p: Sequence[Any]) -> Array:
        """The rate of every flow, along the first axis. The arguments broadcast."""
        return self._or_limit(self.raw_rates, t, y, p)

    def derived_at(self, t: Any, y: Any, p: Sequence[Any]) -> dict[str, Array]:
        """The value of every derived quantity. The arguments broadcast."""
        return dict(zip(self.derived, self._or_limit(self._raw_derived, t, y, p), strict=True))

    def slopes(self, t: Any, y: Any, p: Sequence[Any], by: Any, size: float = STEP) -> Array:
        """∂rate/∂y for the compartments `by`, shaped (..., flows, len(by)).

        A step along the imaginary axis gives derivatives that are exact to rounding.
        """
        t, y, p = (
            np.asarray(t)[..., None],
            [np.asarray(x)[..., None] for x in y],
            [*map(_column, p)],
        )

        def along(traces: Any) -> Array:
            steps = (np.equal(by, i) + trace for i, trace in enumerate(traces))
            nudged = [x + 1j * size * step for x, step in zip(y, steps, strict=True)]
            rates = _stacked(self.raw_rates, t, nudged, p)
            return np.where(np.isfinite(rates), rates.imag / size, np.nan)

        slopes = along(np.zeros(len(y)))
        if np.isnan(slopes).any():  # 0/0, which a far smaller trace of all infection may settle
            limits = along(1e-30 * self._traces(y))
            slopes = np.where(np.isnan(slopes), limits * (np.abs(limits) > 1e-20), slopes)
        return np.moveaxis(slopes, 0, -2)

    def growing(self, t: float, y: Array, p: Values) -> Any:
        """Which running totals are still being added to."""
        return self.totals & (self.stoichiometry @ np.nan_to_num(self.rates_at(t, y, p)) > 0)

    def allows(self, p: Sequence[Any]) -> Any:
        """Whether parameter values (or arrays of them) meet every constraint."""
        return np.all([rule.holds(p) for rule in self._rules], axis=0)

    def check_constraints(self, p: Values) -> None:
        for rule in self._rules:
            if not rule.holds(p):
                pairs = zip(self.parameters, p, strict=True)
                shown = ", ".join(
                    _("{name} = {x:.10g}", name=name, x=x)
                    for name, x in pairs
                    if name in rule.names
                )
                needs = _("The model needs {rule}, but {values}.", rule=rule.text, values=shown)
                raise ValueError(f"{_(rule.reason)} {needs}".strip())

    @cached_property
    def disease_free_inputs(self) -> set[str]:
        """The names that still move anyone when nobody is infected."""
        return set().union(*filter(None, self.rates_without_infection))

    @cached_property
    def rates_without_infection(self) -> list[set[str] | None]:
        return self.rates_without(self.infected_names)

    def _or_limit(self, function: Callable[..., Any], t: Any, y: Any, p: Sequence[Any]) -> Array:
        """Where a value is 0/0 for want of infection, its limit. An empty population has none."""
        values = _stacked(function, t, y, p)
        if not np.isfinite(values).all():
            pairs = [*zip(y, self._traces(y), strict=True)]
            limits, nearer = (
                _stacked(function, t, [x + 1j * size * trace for x, trace in pairs], p).real
                for size in (STEP, 1e-10 * STEP)
            )
            fades = np.abs(nearer) < np.abs(limits) / 2  # with the probe, as I * log(I) does
            limits = limits * ((np.abs(limits) > 1e-60) & ~fades)
            values = np.where(np.isfinite(values), values, limits)
        return values

    def _traces(self, y: Any) -> Any:
        """1 for each infected compartment, unless its population has uninfected ones, all empty."""
        well = self.together * ~self.infected
        others = np.tensordot(well, np.broadcast_arrays(*y), 1).T
        return (self.infected & ((others > 0) | ~well.any(axis=1))).T


class _Constraint:
    """An inequality among parameters."""

    def __init__(self, system: System, text: str, reason: str) -> None:
        pieces = re.split(r"(<=|>=|<|>)", text)
        if len(pieces) != 3:
            raise ValueError(
                _("The constraint {text!r} needs exactly one of <, <=, > and >=.", text=text)
            )
        varying = {"t", *system.names}
        fixed = [name for name in system.derived if system.inputs({name}).isdisjoint(varying)]
        sides = [Expression(side, _("a constraint")) for side in pieces[::2]]
        for side in sides:
            side.require([*system.parameters, *fixed])
        self.text, self.reason, self._sign = text, reason, pieces[1]
        self.names = system.inputs(sides[0].names | sides[1].names)
        self._sides, self._state = (
            system.function([s.tree for s in sides]),
            [0.0] * len(system.names),
        )

    def holds(self, p: Sequence[Any]) -> Any:
        left, right = _stacked(self._sides, 0.0, self._state, p)
        slack = 1e-12 * abs(right) * ("=" in self._sign)  # 0.7 + 0.2 + 0.1 is 1
        return COMPARISONS[self._sign](left, right + (slack if "<" in self._sign else -slack))


def _column(value: Any) -> Any:
    return value[..., None] if isinstance(value, np.ndarray) else value


def _stacked(function: Callable[..., Any], t: Any, y: Any, p: Sequence[Any]) -> Array:
    t, y, p = np.asarray(t, float), [np.asarray(x) for x in y], [np.asarray(x, float) for x in p]
    shape = np.broadcast_shapes(*{x.shape for x in (t, *y, *p)})
    with np.errstate(all="ignore"):
        values = function(t, y, p)
    stack = np.empty((len(values), *shape), np.result_type(float, y[0]))
    for row, value in enumerate(values):
        stack[row] = value
    return stack
