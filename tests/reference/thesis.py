"""Levy's (2023) model as printed, and this course's repair. Time is in days."""

from math import cos, exp, pi, sqrt

import numpy as np
from scipy.optimize import brentq

from reference.numerics import periodic_r0, show, solved

PEOPLE, HABITAT = 7717, 2372.75
B, C, GAMMA, MU_H = 0.09, 0.04, 1 / 120, 7e-5
PRINTED_LIFE, PARHAMS_LIFE = (12.5, 15, -48.78), (-0.03, 1.31, -4.4)


def mosquito(T, rain, coldest_bite, life, warmth_per_bite=36.5):
    """Biting, death, sporogony, the share that survives it, and emergence."""
    mu, alpha = 1 / (life[0] * T**2 + life[1] * T + life[2]), (T - 14.5) / 105
    water, growth = max(0, 4 * rain * (450 - rain) / 450**2), 0.00554 * T - 0.06737
    emergence = 200 * 0.9 * 0.75 * 0.85 * water**3 * exp(-growth) / (2 + 1 / growth)
    return max(0, T - coldest_bite) / warmth_per_bite, mu, alpha, exp(-mu / alpha), emergence


def printed(t, life=PRINTED_LIFE, warmth_per_bite=36.5):
    T, rain = (
        26.4 * (1 + 0.025 * cos(0.017 * t + 1.45)),
        250.083 * (1 + 0.565 * cos(0.02 * t - 1.6)),
    )
    return mosquito(T, rain, 25.6, life, warmth_per_bite)


def repaired(t, warming=0):
    """Survival through sporogony is no rate, so the repair drops that loss."""
    angle = 2 * pi * t / 365
    T, rain = 26.4 * (1 + 0.025 * cos(angle + 1.45)), 250.083 * (1 + 0.565 * cos(angle - 1.6))
    a, mu, alpha, _survives, emergence = mosquito(T + warming, rain, 19.9, PARHAMS_LIFE)
    return a, mu, alpha, 0, HABITAT * emergence


def run(rates, k, mosquitoes, times, waning=0):
    """S, I and R of people; S, E and I of mosquitoes; and all the people's infections so far."""

    def slope(t, y):
        S, I, R, U, E, V, _total = y.tolist()
        a, mu, alpha, loss, emergence = rates(t)
        people, bitten = k * a * B * V * S / PEOPLE, k * a * C * U * I / PEOPLE
        return [
            MU_H * (PEOPLE - S) - people + waning * R,
            people - (GAMMA + MU_H) * I,
            GAMMA * I - (MU_H + waning) * R,
            emergence - bitten - mu * U,
            bitten - (mu + alpha + loss) * E,
            alpha * E - mu * V,
            people,
        ]

    return solved(slope, [PEOPLE - 1, 1, 0, *mosquitoes, 0, 0], times)


def formulae(rates, b=B, c=C, leaving=GAMMA + MU_H):
    a, mu, alpha, loss, _emergence = rates
    people, mosquitoes = a * b / leaving, a * c * alpha / ((alpha + loss + mu) * mu)
    return people, mosquitoes, sqrt(people * mosquitoes)


def frozen_equilibrium(k, t):
    a, mu, alpha, loss, emergence = printed(t)

    def susceptible(I):
        return PEOPLE - (1 + GAMMA / MU_H) * I

    def growth(I):
        force = k * a * C * I / PEOPLE
        V = alpha / mu * force * emergence / (force + mu) / (mu + alpha + loss)
        return k * a * B * V * susceptible(I) / (PEOPLE * I) - GAMMA - MU_H

    I = brentq(growth, 1e-6, PEOPLE, xtol=1e-12)
    return susceptible(I), I


def disease_free(times, warming=0):
    """The repair's mosquitoes, who forget their start within a year."""

    def slope(t, y):
        _a, mu, _alpha, _loss, emergence = repaired(t, warming)
        return emergence - mu * y

    return solved(slope, [1e5], 365 + np.array(times))[0]


def repaired_r0(warming):
    def rates(t, mosquitoes):
        a, mu, alpha, _loss, emergence = repaired(t, warming)
        F = [[0, 0, a * B], [a * C * mosquitoes / PEOPLE, 0, 0], [0, 0, 0]]
        V = [[GAMMA + MU_H, 0, 0], [0, mu + alpha, 0], [0, -alpha, mu]]
        return emergence - mu * mosquitoes, np.array(F), np.array(V)

    return periodic_r0(rates, disease_free([0], warming)[0], 365, (0.8, 1.4))


def values():
    coupled, r0 = formulae(printed(0))[2], repaired_r0(0)
    figure_5 = formulae(printed(0, (15, 15, -48.78), 55), b=0.2, c=0.1, leaving=1 / 365)
    S, I = run(printed, 10, [299_999, 1], np.arange(1826))[:2]
    m = disease_free(np.arange(365)) / PEOPLE
    totals = run(repaired, 2, [156_000, 0], [365 * 59, 365 * 60], waning=1 / 180)[-1]
    return {
        "thesis: R0, and its threshold k": [coupled, 1 / coupled],
        "thesis: R0 with Parham's lifespan": [formulae(printed(0, PARHAMS_LIFE))[2]],
        "thesis: Figure 5's three R0": figure_5,
        "thesis: peak at k = 10, and its day": [I.max(), I.argmax()],
        "thesis: last S and I at k = 10": [S[-1], I[-1]],
        "thesis: last I at k = 2": run(printed, 2, [299_999, 1], [1825])[1],
        "thesis: frozen equilibrium at k = 10": frozen_equilibrium(10, 1825),
        "repair: R0, and its threshold k": [r0, 1 / r0],
        "repair: R0 with warming": [repaired_r0(warming) for warming in (2, 4, 8)],
        "repair: mean, least and most mosquitoes": [m.mean(), m.min(), m.max()],
        "repair: infections a person in year 60": np.diff(totals) / PEOPLE,
    }


if __name__ == "__main__":
    show(values())
