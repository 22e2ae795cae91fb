"""Wyse, Bevilacqua and Rafikov's model, in its journal and conference versions. Time is in months."""

from collections.abc import Callable
from math import cos, pi
from typing import NamedTuple

import numpy as np

from reference.numerics import periodic_r0, show, solved

ETA, MU_H = 3, 1 / 720


class Version(NamedTuple):
    mosquito: Callable  # births and deaths per head, from the time and their number
    infecting: float  # bites, times the chance that one infects
    alpha: float
    gamma: float
    start: list[float]  # S, E and I of people, and then of mosquitoes


def journal(full, partial=0.1, swing=0.029):
    def mosquito(t, number):
        season = cos(pi * t / 6)
        births = 1 / (1 / 8.114 + swing * season)
        return births, 4 + 2.545 + (births - 4) * number * (1 / 85 + 0.00975 * season)

    return Version(mosquito, 5.974 * 0.3, 6, 1.5 * full + 0.0832 * partial, [4.8, 0, 1, 6, 0, 0])


def conference(full):
    def mosquito(t, number):
        births = 1 / (0.1405 + 0.1296 * cos(pi * t / 6))
        return births, 0.9985 + (1 / 0.1405 - 0.9985) * number / 20

    return Version(mosquito, 5.628, 3, 1.5 * full + 0.0416 * 0.6, [60, 0, 5, 2, 0, 1])


def run(version, times):
    mosquito, infecting, alpha, gamma, start = version
    people = sum(start[:3])

    def slope(t, y):
        S, E, I, U, V, W = y.tolist()
        births, deaths = mosquito(t, U + V + W)
        infected, bitten = infecting * W * S / people, infecting * U * I / people
        return [
            MU_H * (people - S) - infected + gamma * I,
            infected - (MU_H + ETA) * E,
            ETA * E - (MU_H + gamma) * I,
            births * (U + V + W) - bitten - deaths * U,
            bitten - (deaths + alpha) * V,
            alpha * V - deaths * W,
        ]

    return solved(slope, start, times)


def year(version, number):
    return run(version, np.linspace(12 * number - 12, 12 * number, 1201))


def r0(version, between=(0.9, 1.6)):
    mosquito, infecting, alpha, gamma, start = version

    def rates(t, number):
        births, deaths = mosquito(t, number)
        F, V = np.zeros((4, 4)), np.diag([MU_H + ETA, MU_H + gamma, deaths + alpha, deaths])
        F[0, 3], F[2, 1] = infecting, infecting * number / sum(start[:3])
        V[1, 0], V[3, 2] = -ETA, -alpha
        return (births - deaths) * number, F, V

    return periodic_r0(rates, run(version, [36])[3:].sum(), 12, between)


def values():
    treated, untreated = year(journal(0.7), 60), year(journal(0, 0), 60)
    mosquitoes = treated[3:].sum(axis=0)
    most = mosquitoes.max()
    found = {
        "journal: most mosquitoes, when, and least": [
            most,
            mosquitoes.argmax() / 100,
            mosquitoes.min(),
        ],
        "journal: mosquitoes summed over the first year": [run(journal(0.7), range(12))[3:].sum()],
        "journal: peaks, and % infectious": [
            *treated[[2, 5]].max(axis=1),
            100 * treated[5].max() / most,
        ],
        "journal: untreated peak, and % infectious": [
            untreated[2].max(),
            100 * untreated[5].max() / most,
        ],
        "journal: peak at 80% treated": [year(journal(0.8), 200)[2].max()],
        "journal: peak with the printed swing": [year(journal(0.7, swing=0.00295), 60)[2].max()],
        "journal: R0": [r0(journal(0, 0), (30, 40)), *(r0(journal(p)) for p in (0.7, 0.8, 0.88))],
    }
    for share in (17, 20, 8):
        settled = year(version := conference(share / 100), 40)
        name = f"conference: least and most ill, and R0, at {share}% treated"
        found[name] = [settled[2].min(), settled[2].max(), r0(version)]
    mosquitoes = settled[3:].sum(axis=0)
    found["conference: most mosquitoes, and when"] = [mosquitoes.max(), mosquitoes.argmax() / 100]
    return found


if __name__ == "__main__":
    show(values())
