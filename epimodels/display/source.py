"""A model written back out as the Python that declares it."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from epimodels.declaration.setup import Setup
from epimodels.declaration.symbols import Symbol
from epimodels.declaration.system import System
from epimodels.i18n import _
from epimodels.support.literals import literal


def declaration(
    setup: Setup, symbols: Mapping[str, Symbol], name: str, time_unit: str, duration: float | None
) -> str:
    sections: dict[str, Any] = {
        "compartments": [_call(c) for c in setup.compartments.values()],
        "parameters": [_call(p) for p in setup.parameters.values()],
        "derived": setup.system.definitions,
        "flows": [_call(f) for f in setup.system.flows],
        "constraints": setup.system.constraints,
        "symbols": {n: tuple(s) if s.meaning else s.letter for n, s in symbols.items()},
    }
    lines = [f"{literal(name)},", f"time_unit={literal(time_unit)},"]
    for key, items in sections.items():
        if isinstance(items, list):
            lines += [f"{key}=[", *(f"    {item}," for item in items), "],"]
        elif items:
            lines += [
                f"{key}={{",
                *(f"    {literal(k)}: {literal(v)}," for k, v in items.items()),
                "},",
            ]
    if duration:
        lines.append(f"duration={literal(duration)},")
    body = "".join(f"    {line}\n" for line in lines)
    observed = "Observed, " if setup.system.observed else ""
    names = f"Compartment, Flow, Model, {observed}Parameter"
    return f"from epimodels import {names}\n\nmodel = Model(\n{body})\n"


def inferred(system: System) -> str:
    """The flows and derived quantities, a line each."""
    flows = [f"{f.source or ''} -> {f.target or ''}: {f.rate}".strip() for f in system.flows]
    derived = [f"{name} = {expression.text}" for name, expression in system.derived.items()]
    return "\n  ".join([_("The equations were read as:"), *flows, *derived])


def _call(part: Any) -> str:
    """The call that makes `part`, without the keywords that would make no difference."""
    arguments = []
    for field in dataclasses.fields(part):
        value = getattr(part, field.name)
        if not field.kw_only:
            arguments.append(literal(value))
        elif value != field.default and not (field.name == "valid" and _implied(part)):
            arguments.append(f"{field.name}={literal(value)}")
    return f"{type(part).__name__}({', '.join(arguments)})"


def _implied(parameter: Any) -> bool:
    return bool(dataclasses.replace(parameter, value=0, valid=None).valid == parameter.valid)
