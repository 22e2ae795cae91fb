"""A model's names and checked formulae, and what each depends on."""

import ast
import graphlib
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence

import numpy as np

from epimodels.declaration.expression import Expression, checked_name, surviving_names
from epimodels.declaration.parts import Compartment, Flow, Observed, Parameter
from epimodels.i18n import _
from epimodels.support.checks import ByName, unknown

MAX_COMPARTMENTS = 200


class Formulae:
    def __init__(
        self,
        compartments: Sequence[Compartment],
        parameters: Sequence[Parameter],
        derived: Mapping[str, str | Observed],
        flows: Sequence[Flow],
    ) -> None:
        _check_parts(compartments, parameters, [*map(checked_name, derived)], flows)
        derived = {checked_name(name): text for name, text in derived.items()}
        self.compartments = ByName({c.name: c for c in compartments})
        self.parameters = ByName({p.name: p for p in parameters})
        self.flows = tuple(flows)
        # An observed quantity enters the formulae as a function of t, which codegen looks up.
        self.observed = {n: x for n, x in derived.items() if isinstance(x, Observed)}
        self.derived = _in_order(
            {
                name: Expression(
                    "t" if name in self.observed else str(text),
                    _("the definition of {name}", name=name),
                )
                for name, text in derived.items()
            }
        )
        self.rates = [
            Expression(flow.rate, _("the rate of {name!r}", name=flow.name)) for flow in flows
        ]
        for expression in (*self.derived.values(), *self.rates):
            expression.require([*self.compartments, *self.parameters, *self.derived, "t"])

        self.used = self.inputs(set().union(*(rate.names for rate in self.rates)))
        self.names = list(self.compartments)
        self.stoichiometry = np.array(
            [[(f.target == name) - (f.source == name) for f in flows] for name in self.names], float
        ).reshape(len(self.names), len(flows))

    @property
    def definitions(self) -> dict[str, str | Observed]:
        return {name: self.observed.get(name, e.text) for name, e in self.derived.items()}

    def inputs(self, names: Collection[str]) -> set[str]:
        """`names`, and all that they depend on through derived quantities."""
        found = set(names)
        for name, expression in reversed(self.derived.items()):
            if name in found:
                found |= expression.names
        return found

    def nodes(self) -> Iterator[ast.AST]:
        """Every piece of every rate, and of the derived quantities that they use."""
        for expression in [*self.rates, *(e for n, e in self.derived.items() if n in self.used)]:
            yield from ast.walk(expression.tree)

    def rates_without(self, empty: Collection[str]) -> list[set[str] | None]:
        """For each flow, what its rate depends on once `empty` are zero; None if it vanishes."""
        zeros = set(empty)
        needs: dict[str, set[str]] = {}

        def expand(tree: ast.expr) -> set[str] | None:
            names = surviving_names(tree, zeros)
            return None if names is None else set().union(*(needs.get(n, {n}) for n in names))

        for name, expression in self.derived.items():
            if (names := expand(expression.tree)) is None:
                zeros.add(name)
            else:
                needs[name] = names
        return [expand(rate.tree) for rate in self.rates]


def _check_parts(
    compartments: Sequence[Compartment],
    parameters: Sequence[Parameter],
    derived: Sequence[str],
    flows: Sequence[Flow],
) -> None:
    for kind, items in ((Compartment, compartments), (Parameter, parameters), (Flow, flows)):
        for item in items:
            if not isinstance(item, kind):
                raise ValueError(
                    _(
                        "Expected a {name}(…), but found {item!r:.60}.",
                        name=kind.__name__,
                        item=item,
                    )
                )
    if not 1 <= len(compartments) <= MAX_COMPARTMENTS:
        raise ValueError(_("A model needs from 1 to {limit} compartments.", limit=MAX_COMPARTMENTS))
    places = [c.name for c in compartments]
    names = Counter([*places, *(p.name for p in parameters), *derived])
    for name, times in names.items():
        if times > 1:
            raise ValueError(
                _(
                    "The name {name!r} is declared {times} times. Each needs its own.",
                    name=name,
                    times=times,
                )
            )
    for flow in flows:
        if flow.name in names and flow.name not in (p.name for p in parameters):
            raise ValueError(
                _("The flow {name!r} needs a name that no other quantity has.", name=flow.name)
            )
        if flow.infection and flow.target not in [c.name for c in compartments if c.infected]:
            raise ValueError(
                _(
                    "The flow {name!r} has infection=True, so it must end in an infected "
                    "compartment.",
                    name=flow.name,
                )
            )
        for end in (flow.source, flow.target):
            if end is not None and end not in places:
                raise ValueError(
                    _(
                        "In the flow {name!r}: {advice}",
                        name=flow.name,
                        advice=unknown(_("compartment"), end, places),
                    )
                )


def _in_order(derived: dict[str, Expression]) -> dict[str, Expression]:
    """Each derived quantity after those that it uses, and otherwise as declared."""
    needs = {name: [n for n in derived if n in e.names] for name, e in derived.items()}
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        loop = f" {_('needs')} ".join(reversed(error.args[1]))
        raise ValueError(
            _(
                "The derived quantities form a cycle: {loop}. Define one of them from "
                "compartments and parameters alone.",
                loop=loop,
            )
        ) from None
    ordered: dict[str, Expression] = {}
    while len(ordered) < len(derived):
        name = next(n for n in derived if n not in ordered and set(needs[n]) <= ordered.keys())
        ordered[name] = derived[name]
    return ordered
