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

SMOOTH = ("exp", "expm1", "log", "sqrt", "sin", "cos")
ON_FLOATS = {name: getattr(math, name) for name in (*SMOOTH, "pow")} | {
    "abs": abs,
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
    return _define(["def f(t, y, p):", *_indented(body)], ON_ARRAYS | _look_ups(formulae, names))


def right_hand_side(formulae: Formulae, tally: bool) -> Callable[..., Any]:
    """f(careful, *p), returning g(t, y) = dy/dt. What depends on parameters alone is worked out in f.

    Where plain floats overflow or have no value, g hands over to careful(t, y, error).
    """
    names = _code_names(formulae)
    once: list[str] = []
    always: list[str] = []
    for name in formulae.derived:
        if name in formulae.used:
            constant = formulae.inputs({name}).isdisjoint({"t", *formulae.names})
            (once if constant else always).append(_definition(formulae, name, names, floats=True))
    always += [
        f"r{i} = {to_code(rate.tree, names, floats=True)}" for i, rate in enumerate(formulae.rates)
    ]

    state = "y.tolist()"
    if any("pow(" in line or "sqrt(" in line for line in always):
        state = "y.clip(0).tolist()"  # the solver may try -1e-20, which has no square root
    changes = [
        "".join(f"{'+' if sign > 0 else '-'}r{i}" for i, sign in enumerate(row) if sign) or "0.0"
        for row in formulae.stoichiometry
    ]
    changes = [change.removeprefix("+") for change in changes]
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
        ON_FLOATS | {"Undefined": (ArithmeticError, ValueError)} | _look_ups(formulae, names),
    )


def _definition(formulae: Formulae, name: str, names: dict[str, str], floats: bool = False) -> str:
    own = names[name]
    if name not in formulae.observed:
        return f"{own} = {to_code(formulae.derived[name].tree, names, floats)}"
    if not floats:
        return f"{own} = look_up_{own}(t)"
    # np.interp takes twenty times as long for one time, and its numpy floats slow all that follows.
    return f"at, x, slope = lines_{own}[bisect(times_{own}, t)]; {own} = x + slope * (t - at)"


def _look_ups(formulae: Formulae, names: dict[str, str]) -> dict[str, Any]:
    found: dict[str, Any] = {"bisect": bisect}
    for name, seen in formulae.observed.items():
        times, values = seen.times, seen.values
        slopes = [*(np.diff(values) / np.diff(times)).tolist(), 0.0]
        found |= {
            f"look_up_{names[name]}": partial(np.interp, xp=np.array(times), fp=np.array(values)),
            f"lines_{names[name]}": [
                (0.0, values[0], 0.0),
                *zip(times, values, slopes, strict=True),
            ],
            f"times_{names[name]}": times,
        }
    return found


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
