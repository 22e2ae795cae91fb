"""Writes Python functions from a system's checked syntax trees.

No declared name or text reaches the code: compartments become y0, y1, …, parameters p0, p1, …
and derived quantities d0, d1, ….
"""

import ast
import math
from bisect import bisect
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from epimodels.declaration.expression import names_in, to_code
from epimodels.declaration.formulae import Formulae
from epimodels.declaration.parts import Observed

SMOOTH = ("exp", "expm1", "log", "sqrt", "sin", "cos")
ON_FLOATS = {name: getattr(math, name) for name in (*SMOOTH, "pow")} | {
    "abs": abs,
    "min": lambda x, y: y if y < x else x,  # twice as quick as Python's own
    "max": lambda x, y: y if y > x else x,
    "step": lambda x: 1.0 if x >= 0 else 0.0,
}
# These also carry the imaginary part that `System.slopes` differentiates with.
ON_ARRAYS: dict[str, Any] = {name: getattr(np, name) for name in SMOOTH} | {
    "pow": np.power,
    "abs": lambda x: np.where(np.real(x) < 0, -x, x),
    "min": np.minimum,
    "max": np.maximum,
    "step": lambda x: np.where(np.real(x) >= 0, 1.0, 0.0),
}


def array_function(formulae: Formulae, trees: Sequence[ast.expr]) -> Callable[..., Any]:
    """f(t, y, p), returning the value of each tree. Any argument may hold arrays."""
    names = _code_names(formulae)
    needed = formulae.inputs(set().union(*map(names_in, trees)))
    body = [
        f"[{_listed('y', len(formulae.names))}] = y",
        f"[{_listed('p', len(formulae.parameters))}] = p",
        *(_definition(formulae, name, names) for name in formulae.derived if name in needed),
        f"return [{', '.join(to_code(tree, names) for tree in trees)}]",
    ]
    look_ups = _look_ups(formulae, names, _on_arrays)
    return _define(["def f(t, y, p):", *_indented(body)], ON_ARRAYS | look_ups)


def right_hand_side(formulae: Formulae, tally: bool) -> Callable[..., Any]:
    """f(careful, *p), returning g(t, y) = dy/dt. What depends on parameters alone is worked out in f.

    Where plain floats overflow or divide by zero, g hands over to careful(t, y, error).
    """
    names = _code_names(formulae)
    once: list[str] = []
    always: list[str] = []
    for name in formulae.derived:
        if name in formulae.used:
            constant = formulae.inputs({name}).isdisjoint({"t", *formulae.names})
            (once if constant else always).append(_definition(formulae, name, names))
    always += [f"r{i} = {to_code(rate.tree, names)}" for i, rate in enumerate(formulae.rates)]

    state = "y.tolist()"
    if any("pow(" in line or "sqrt(" in line for line in always):
        state = "y.clip(0).tolist()"  # the solver may try -1e-20, which has no square root
    changes = [
        "".join(f"{'+' if sign > 0 else '-'}r{i}" for i, sign in enumerate(row) if sign) or "0.0"
        for row in formulae.stoichiometry
    ]
    if tally:
        changes += [f"r{i}" for i in range(len(formulae.rates))]
    inner = [
        f"[{_listed('y', len(changes))}] = {state}",
        "try:",
        *_indented([*always, f"return [{', '.join(changes)}]"]),
        "except Undefined as error:",
        "    return careful(t, y, error)",
    ]
    outer = [*once, "def g(t, y):", *_indented(inner), "return g"]
    return _define(
        [f"def f(careful, {_listed('p', len(formulae.parameters))}):", *_indented(outer)],
        ON_FLOATS | {"Undefined": ArithmeticError} | _look_ups(formulae, names, _on_floats),
    )


def _definition(formulae: Formulae, name: str, names: dict[str, str]) -> str:
    code = to_code(formulae.derived[name].tree, names)
    return f"{names[name]} = " + (
        f"look_up_{names[name]}(t)" if name in formulae.observed else code
    )


def _look_ups(
    formulae: Formulae, names: dict[str, str], joined: Callable[[Observed], Any]
) -> dict[str, Any]:
    return {f"look_up_{names[name]}": joined(seen) for name, seen in formulae.observed.items()}


def _on_arrays(seen: Observed) -> Callable[[Any], Any]:
    return partial(np.interp, xp=np.array(seen.times), fp=np.array(seen.values))


def _on_floats(seen: Observed) -> Callable[[float], float]:
    """np.interp for one time. That takes ten times as long, and its numpy floats slow all that follows."""
    times, values = seen.times, seen.values
    slopes = [*(np.diff(values) / np.diff(times)).tolist(), 0.0]
    lines = [(0.0, values[0], 0.0), *zip(times, values, slopes, strict=True)]

    def look_up(t: float) -> float:
        since, value, slope = lines[bisect(times, t)]
        return value + slope * (t - since)

    return look_up


def _code_names(formulae: Formulae) -> dict[str, str]:
    groups: dict[str, Any] = {
        "y": formulae.compartments,
        "p": formulae.parameters,
        "d": formulae.derived,
    }
    return {"t": "t"} | {
        name: f"{letter}{i}" for letter, group in groups.items() for i, name in enumerate(group)
    }


def _listed(letter: str, count: int) -> str:
    return ", ".join(f"{letter}{i}" for i in range(count))


def _indented(lines: list[str]) -> list[str]:
    return [f"    {line}" for line in lines]


def _define(lines: list[str], functions: dict[str, Any]) -> Callable[..., Any]:
    namespace: dict[str, Any] = {"__builtins__": {}, **functions}
    exec(compile("\n".join(lines), "<model>", "exec"), namespace)
    function: Callable[..., Any] = namespace["f"]
    return function
