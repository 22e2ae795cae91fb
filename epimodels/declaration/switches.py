"""When a rate turns sharply: where what is in a step, abs, min, max or square of time passes zero.

Sampling could miss a short pulse. Instead each formula is bounded over spans of time, by interval
arithmetic, and only the spans that may hold a zero are cut finer.
"""

import ast
import math
from collections.abc import Callable
from functools import lru_cache, partial, reduce
from typing import Any

import numpy as np

from epimodels.declaration.codegen import ON_ARRAYS
from epimodels.declaration.expression import OPERATORS, names_in, operands
from epimodels.declaration.system import System, Values
from epimodels.i18n import _
from epimodels.support.checks import Array

Bounds = tuple[Any, Any]  # the least and the most, over each span

MAX_SWITCHES = 20_000
CUTS, ROUNDS = 32, 10  # which narrows a span down to rounding


def switches(system: System, p: Values, end: float) -> Values:
    """The times between 0 and `end` that no step of a solver may straddle."""
    if not _hinges(system) or end <= 0:
        return ()
    moving = _moving(system)  # the other parameters change nothing here, so they share one search
    pairs = zip(system.parameters, p, strict=True)
    return _search(system, tuple(x if name in moving else 0.0 for name, x in pairs), end)


@lru_cache(maxsize=64)
def _moving(system: System) -> set[str]:
    return system.inputs(set().union(*map(names_in, _hinges(system))))


@lru_cache(maxsize=256)
def _search(system: System, p: Values, end: float) -> Values:
    trees = _hinges(system)
    edges = np.linspace(0, end, CUTS**2 + 1)[None]
    for _round in range(ROUNDS):
        left, right = edges[:, :-1].ravel(), edges[:, 1:].ravel()
        doubtful = _straddling(trees, _bounder(system, p, left, right), left.shape)
        if doubtful.sum() > MAX_SWITCHES:  # the bounds are too loose to help, so compare the ends
            ends = [_bounder(system, p, t, t) for t in (left, right)]
            doubtful = _straddling(trees, partial(_at_either, ends), left.shape)
        if doubtful.sum() > MAX_SWITCHES:
            raise ValueError(
                _(
                    "The rates switch over {limit:,} times in this run. Ask for a shorter one.",
                    limit=MAX_SWITCHES,
                )
            )
        left, right = left[doubtful], right[doubtful]
        if (right - left <= 1e-13 * right).all():
            break
        edges = np.linspace(left, right, CUTS + 1, axis=1)
    times = (left + right) / 2
    apart = np.diff(times, prepend=0) > 1e-12 * times + 1e-15 * end
    return tuple(times[apart & (times < end * (1 - 1e-12))].tolist())


@lru_cache(maxsize=64)
def steps_on_state(system: System) -> list[ast.expr]:
    """What is inside each step that depends on a compartment, so that nobody can say when it flips."""
    return [
        node.args[0]
        for node in system.nodes()
        if isinstance(node, ast.Call)
        and ast.unparse(node.func) == "step"
        and not system.inputs(names_in(node)).isdisjoint(system.names)
    ]


@lru_cache(maxsize=64)
def _hinges(system: System) -> list[ast.expr]:
    """The functions of time alone at whose zeros a rate jumps, bends, or has the peak of a bell."""
    found: dict[str, ast.expr] = {}
    for node in system.nodes() if system.varies else ():
        match node:
            case ast.Call(ast.Name("step" | "abs"), [hinge]) | ast.BinOp(hinge, ast.Pow()):
                pass
            case ast.Call(ast.Name("min" | "max"), [one, other]):
                hinge = ast.BinOp(one, ast.Sub(), other)
            case _:
                continue
        inputs = system.inputs(names_in(hinge))
        if "t" in inputs and inputs.isdisjoint(system.names):
            found[ast.unparse(hinge)] = hinge
    return list(found.values())


def _straddling(trees: list[ast.expr], bounds: Callable[[ast.expr], Bounds], shape: Any) -> Any:
    found = np.zeros(shape, bool)
    with np.errstate(all="ignore"):
        for low, high in map(bounds, trees):
            found |= (low < 0) & (high >= 0)
    return found


def _at_either(ends: list[Callable[[ast.expr], Bounds]], tree: ast.expr) -> Bounds:
    return _hull([end(tree)[0] for end in ends])


def _bounder(system: System, p: Values, left: Array, right: Array) -> Callable[[ast.expr], Bounds]:
    known: dict[str, Bounds] = {
        n: (np.float64(x),) * 2 for n, x in zip(system.parameters, p, strict=True)
    }
    known |= {"t": (left, right), "pi": (math.pi, math.pi)}

    def bounds(node: ast.expr) -> Bounds:
        if not isinstance(node, ast.Name):
            return _combined(node, *map(bounds, operands(node)))
        if node.id not in known:
            if seen := system.observed.get(node.id):
                known[node.id] = _observed(np.array(seen.times), np.array(seen.values), left, right)
            else:
                known[node.id] = bounds(system.derived[node.id].tree)
        return known[node.id]

    return bounds


def _combined(node: ast.expr, x: Bounds = (0, 0), y: Bounds = (0, 0)) -> Bounds:
    """The bounds of one operation, from those of its operands."""
    (low, high), function = x, getattr(getattr(node, "func", None), "id", "")
    match node:
        case ast.Constant(int(value) | float(value)):
            return np.float64(value), np.float64(value)
        case ast.UnaryOp(sign):
            return (-high, -low) if isinstance(sign, ast.USub) else x
        case ast.BinOp(op=ast.Pow()):
            nearest = np.clip(0, low, high)  # an even power is least there
            return _hull([np.power(base, power) for base in (low, nearest, high) for power in y])
        case ast.BinOp(op=op):
            least, most = _hull([OPERATORS[type(op)](a, b) for a in x for b in y])
            if isinstance(op, ast.Div) and np.any(pole := (y[0] < 0) & (y[1] > 0)):
                return np.where(pole, -np.inf, least), np.where(pole, np.inf, most)
            return least, most
    if function in ("sin", "cos"):
        shift = math.pi / 2 * (function == "sin")
        inner = math.pi * np.ceil((low - shift) / math.pi) + shift  # the next crest or trough
        at = (low, high, np.minimum(inner, high), np.minimum(inner + math.pi, high))
        return _hull([ON_ARRAYS[function](point) for point in at])
    if function in ("min", "max"):
        return ON_ARRAYS[function](low, y[0]), ON_ARRAYS[function](high, y[1])
    return _hull([ON_ARRAYS[function](point) for point in (low, np.clip(0, low, high), high)])


def _observed(times: Array, values: Array, left: Array, right: Array) -> Bounds:
    first, last = times.searchsorted(left), times.searchsorted(right)
    spans, padded = np.column_stack([first, last]).ravel(), np.append(values, 0)
    ends = [np.interp(t, times, values) for t in (left, right)]
    inside = (extreme.reduceat(padded, spans)[::2] for extreme in (np.minimum, np.maximum))
    return _hull([*ends, *(np.where(first < last, x, ends[0]) for x in inside)])


def _hull(values: list[Any]) -> Bounds:
    return reduce(np.fmin, values), reduce(np.fmax, values)
