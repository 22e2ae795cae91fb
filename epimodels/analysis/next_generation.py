"""The next-generation R₀, in the notation of van den Driessche and Watmough (2002)."""

import ast
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from epimodels.analysis.soundness import require_marked, require_threshold
from epimodels.declaration.expression import names_in
from epimodels.declaration.system import System
from epimodels.i18n import _
from epimodels.support.checks import Array


def per_case(system: System, t: Any, y: Any, p: Sequence[Any], limit: bool = True) -> Array:
    """Each flow's rate for each infected individual, at a disease-free state.

    Without `limit`, it is enough that those of one flow are in proportion.
    """
    rows = np.flatnonzero(system.infected)
    slopes = system.slopes(t, y, p, rows)
    if limit and _has_powers(system):
        slopes = _limit(slopes, *(system.slopes(t, y, p, rows, size) for size in (1e-70, 1e-100)))
    if not (finite := np.abs(slopes) < 1e15).all():
        flow = system.flows[np.argwhere(~finite)[0, -2]]
        raise ValueError(
            _(
                "R₀ is undefined: the rate of {name!r}, {rate}, has no finite slope where "
                "infection is zero. With a power of the infected below 1, say, the fewer the "
                "cases, the more each one causes, without limit.",
                name=flow.name,
                rate=flow.rate,
            )
        )
    require_marked(system, t, y, p)
    return slopes


@lru_cache(maxsize=64)
def _has_powers(system: System) -> bool:
    """Whether a rate has a root, a logarithm or a fractional power of the infected."""
    for node in system.nodes():
        match node:
            case ast.BinOp(_, ast.Pow(), ast.Constant(int())):
                pass
            case ast.BinOp(inside, ast.Pow()) | ast.Call(ast.Name("sqrt" | "log"), [inside]):
                if not system.inputs(names_in(inside)).isdisjoint(system.infected_names):
                    return True
    return False


def _limit(first: Array, second: Array, third: Array) -> Array:
    """Where slopes lead as the probe shrinks by equal factors. That of I**0.97 never settles."""
    with np.errstate(all="ignore"):
        settled = np.isclose(second, third, rtol=1e-9, atol=0)
        shrinks = np.abs(third / first)
        power = np.isclose(third / second, second / first, rtol=1e-9, atol=0)
    return np.select([settled, shrinks < np.where(power, 1, 1e-12)], [third, 0], np.nan)


def split(system: System, slopes: Array) -> tuple[Array, Array]:
    """F (new infections) and V (all other changes among the infected)."""
    new, other = system.infection_stoichiometry
    return new @ slopes, other @ slopes


def next_generation(system: System, F: Array, V: Array) -> Array:
    """F V⁻¹. Entry (i, j) counts the new infections in i that one arrival in j goes on to cause."""
    # A dead end that infects nobody, such as a count of chronic cases, may as well be left.
    idle: Any = ~F.any(axis=-2) & ~V.any(axis=-2)
    V = V + idle[..., None] * np.eye(V.shape[-1])
    rates = np.linalg.eigvals(V).real
    if (rates.min(axis=-1) < -1e-9 * np.abs(rates).max(axis=-1)).any():
        raise ValueError(
            _(
                "R₀ is undefined: the infected multiply with no flow that counts as a new "
                "infection. Look for a net rate, which can be negative, or for infection=False."
            )
        )
    if (rates.min(axis=-1) <= 1e-13 * rates.max(axis=-1)).any():
        names = ", ".join(system.infected_names)
        raise ValueError(
            _(
                "R₀ is infinite, because infection never ends. Give the infected ({names}) a way "
                "out, by recovery or death, at a rate above zero.",
                names=names,
            )
        )
    return F @ np.linalg.inv(V)


def frozen(system: System, t: Any, y: Any, p: Sequence[Any]) -> tuple[Array, Any]:
    """F V⁻¹ and R₀ at the disease-free state `y`. Any argument may hold arrays."""
    slopes = per_case(system, t, y, p)
    F, V = split(system, slopes)
    matrix = next_generation(system, F, V)
    r0 = spectral_radius(matrix)
    require_threshold(system, slopes, F, V, r0)
    return matrix, r0


def spectral_radius(matrices: Array) -> Any:
    return np.abs(np.linalg.eigvals(matrices)).max(axis=-1)
