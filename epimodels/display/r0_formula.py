"""R₀ as a formula, by sympy."""

from typing import Any

import numpy as np
import sympy

from epimodels.analysis import reproduction
from epimodels.analysis.disease_free import steady_state
from epimodels.declaration.expression import MAX_EXPONENT
from epimodels.declaration.setup import Setup
from epimodels.declaration.system import System
from epimodels.display.equations import magnitude, to_sympy
from epimodels.i18n import N_, _
from epimodels.support.checks import Array

NO_FORMULA = N_("This model's R₀ has no short formula, though it has a value.")
MAX_INFECTED = 10
MAX_OPERATIONS = 400  # beyond which a formula is too slow to find and too long to read


def r0_formula(setup: Setup, at: float | None) -> Any:
    """The largest eigenvalue of F V⁻¹: with independent infections, the maximum of theirs."""
    system, p, t = setup.system, setup.p, setup.moment(at)
    r0 = reproduction.r0(setup, t)
    state = steady_state(setup, t)
    among = np.abs(system.stoichiometry[system.infected]).sum(axis=0) == 2
    if len(system.infected_names) > MAX_INFECTED or among.sum() > MAX_INFECTED + 2:
        raise ValueError(_(NO_FORMULA))
    names = [*system.names, *system.parameters, *system.derived, "t"]
    plain = {name: sympy.Symbol(name) for name in names}
    symbols = dict(plain)
    for name, expression in system.derived.items():
        if not system.inputs({name}).isdisjoint(system.names):
            symbols[name] = _modest(to_sympy(expression.tree, symbols))
    rates = sympy.Matrix([_modest(to_sympy(rate.tree, symbols)) for rate in system.rates])

    infected = [plain[name] for name in system.infected_names]
    empty = {plain[name]: 0 for name in _always_empty(system, rates, plain, state)}
    slopes = rates.jacobian(infected).subs(empty)
    if slopes.has(sympy.nan, sympy.zoo):  # 0/0, whose limit the number has found
        raise ValueError(_(NO_FORMULA))
    F, V = (sympy.Matrix(part.astype(int)) * slopes for part in system.infection_stoichiometry)
    for j in range(len(infected)):
        if F[:, j].is_zero_matrix and V[:, j].is_zero_matrix:  # a dead end, as in the numeric R₀
            V[j, j] = 1
    entries = [i for i in range(len(infected)) if not F[i, :].is_zero_matrix]
    if not entries:
        return sympy.Integer(0)
    K = (F * V.LUsolve(sympy.eye(len(infected))[:, entries]))[entries, :]
    K = K.applyfunc(lambda entry: _tidy(_modest(entry)))

    known = dict(zip([*system.names, *system.parameters, "t"], [*state, *p, t], strict=True))
    known |= system.derived_at(t, state, p)
    values = {plain[name]: float(value) for name, value in known.items()}
    formula = _largest_eigenvalue(K)
    if not np.isclose(complex(formula.subs(values)), r0):
        raise ValueError(_(NO_FORMULA))
    return formula


def _always_empty(system: System, rates: Any, symbols: dict[str, Any], state: Array) -> set[str]:
    """Compartments that are empty without infection, whatever the parameters are."""
    empty = {name for name, value in zip(system.names, state, strict=True) if value == 0}
    infected = set(system.infected_names)
    while True:
        remaining = rates.subs({symbols[name]: 0 for name in empty})
        fed = {f.target for f, rate in zip(system.flows, remaining, strict=True) if rate != 0}
        if not (empty - infected) & fed:
            return empty
        empty -= fed - infected


def _largest_eigenvalue(K: Any) -> Any:
    """Solve with a letter for each entry of K, which keeps the algebra small."""
    letters = K.applyfunc(lambda entry: sympy.Dummy() if entry != 0 else 0)
    meaning = {letter: entry for letter, entry in zip(letters, K, strict=True) if letter != 0}
    if K.rows <= 6 and K.rank(iszerofunc=lambda entry: sympy.cancel(entry) == 0) == 1:
        return K.trace()  # as when several groups mix at random
    if len(meaning) > 16:
        raise ValueError(_(NO_FORMULA))
    x, roots = sympy.Dummy(), []
    for factor, _power in sympy.factor_list(letters.charpoly(x).as_expr(x))[1]:
        polynomial = sympy.Poly(factor, x)
        degree, coefficients = (
            polynomial.degree(),
            [c / polynomial.LC() for c in polynomial.all_coeffs()],
        )
        if degree >= 1 and not any(coefficients[1:-1]):
            root = _tidy((-coefficients[-1]).xreplace(meaning)) ** sympy.Rational(1, degree)
        elif degree == 2:
            half, product = -coefficients[1] / 2, coefficients[2]
            root = half.xreplace(meaning) + sympy.sqrt((half**2 - product).xreplace(meaning))
        else:
            raise ValueError(_(NO_FORMULA))
        if root != 0 and root not in roots:
            roots.append(root)
    return sympy.Max(*roots, evaluate=False) if len(roots) > 1 else sympy.Add(*roots)


def _tidy(expression: Any) -> Any:
    """Factor a product, but keep a sum of routes as a sum."""
    return sympy.Add(
        *(sympy.factor_terms(sympy.together(term)) for term in sympy.Add.make_args(expression))
    )


def _modest(expression: Any) -> Any:
    large = any(magnitude(power.exp) > MAX_EXPONENT for power in expression.atoms(sympy.Pow))
    if large or sympy.count_ops(expression) > MAX_OPERATIONS:
        raise ValueError(_(NO_FORMULA))
    return expression
