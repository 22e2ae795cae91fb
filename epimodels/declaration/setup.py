"""A system with its numbers: all that simulation, analysis and display need of a model."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from epimodels.declaration.parts import Compartment, Parameter
from epimodels.declaration.system import System, Values
from epimodels.i18n import _
from epimodels.support.checks import ByName, number, plain, unknown


class Setup(NamedTuple):
    system: System
    p: Values  # the parameters' values
    start: Values  # the compartments' starting values

    @property
    def values(self) -> dict[str, float]:
        return ByName(zip(self.system.parameters, self.p, strict=True))

    @property
    def initial(self) -> dict[str, float]:
        return ByName(zip(self.system.names, self.start, strict=True))

    @property
    def parameters(self) -> dict[str, Parameter]:
        return ByName(
            {n: replace(self.system.parameters[n], value=x) for n, x in self.values.items()}
        )

    @property
    def compartments(self) -> dict[str, Compartment]:
        pairs = zip(self.system.compartments.values(), self.start, strict=True)
        return ByName({c.name: c if c.initial == x else replace(c, initial=x) for c, x in pairs})

    def given(self, values: Mapping[str, Any]) -> "Setup":
        p = self._updated(self.p, values, self.system.parameters, _("parameter"))
        self.system.check_constraints(p)
        return self._replace(p=p)

    def starting(self, values: Mapping[str, Any]) -> "Setup":
        start = self._updated(self.start, values, self.system.compartments, _("compartment"))
        return self._replace(start=start)

    def changed(self, values: Mapping[str, Any]) -> "Setup":
        """`given` and `starting` in one."""
        rest = {plain(name): x for name, x in values.items()}
        start = {name: rest.pop(name) for name in self.system.names if name in rest}
        return self.given(rest).starting(start)

    def declared(self, name: str) -> Parameter | Compartment:
        parts: dict[str, Parameter | Compartment] = {
            **self.system.parameters,
            **self.system.compartments,
        }
        if (name := plain(name)) not in parts:
            raise ValueError(unknown(_("parameter"), name, parts))
        return parts[name]

    def moment(self, at: float | None) -> float:
        """The time at which to hold the rates still."""
        if at is None and self.system.varies:
            raise ValueError(
                _(
                    "This model's rates change with time, so they must be frozen for this. Say "
                    "when, as in at=0."
                )
            )
        return 0.0 if at is None else number(_("The time"), at)

    def _updated(
        self, old: Values, changes: Mapping[str, Any], declared: Mapping[str, Any], kind: str
    ) -> Values:
        system, changes = self.system, {plain(name): x for name, x in changes.items()}
        if strange := changes.keys() - declared.keys():
            name = min(strange)
            if name in system.derived:
                raise ValueError(
                    _(
                        "{name} cannot be set: it is worked out as {text}.",
                        name=name,
                        text=system.derived[name].text,
                    )
                )
            if name in system.compartments:
                raise ValueError(
                    _("{name} is a compartment. Set it with starting({name}=…).", name=name)
                )
            if name in system.parameters:
                raise ValueError(
                    _("{name} is a parameter. Set it with given({name}=…).", name=name)
                )
            raise ValueError(unknown(kind, name, declared))
        return tuple(
            part.check(changes[name]) if name in changes else value
            for (name, part), value in zip(declared.items(), old, strict=True)
        )
