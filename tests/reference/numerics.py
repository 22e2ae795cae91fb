"""What the reference scripts share. They use numpy and scipy, and nothing of the package."""

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import brentq


def solved(slope, start, times):
    """A row for each variable, from t = 0 to each of the `times`."""
    grid = np.concatenate([[0], times])
    return odeint(slope, start, grid, tfirst=True, rtol=1e-10, atol=1e-14, mxstep=10**7)[1:].T


def periodic_r0(rates, mosquitoes, period, between):
    """What new infections must be divided by, for the largest Floquet multiplier to be 1.

    `rates(t, mosquitoes)` gives their rate of change, and the matrices F and V. At t = 0 the
    mosquitoes must be on their disease-free cycle.
    """
    size = len(rates(0, mosquitoes)[1])

    def growth(log_r0):
        def slope(t, y):
            change, F, V = rates(t, y[0])
            return np.append(change, (F / np.exp(log_r0) - V) @ y[1:].reshape(size, size))

        after = solved(slope, np.append(mosquitoes, np.eye(size)), [period])[1:, 0]
        return np.log(np.abs(np.linalg.eigvals(after.reshape(size, size))).max())

    return np.exp(brentq(growth, *np.log(between), xtol=1e-8))


def show(values):
    for name, numbers in values.items():
        print(f"{name}: {', '.join(f'{x:.10g}' for x in numbers)}")
