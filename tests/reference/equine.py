"""Rossi and Ternes's (2015) equine infectious anaemia, with the values of their Table 1."""

from math import log

import numpy as np

from reference.numerics import show


def r0(needles):
    """Of the next-generation matrix, with one horse and one fly."""
    F = np.array([[needles, 0.14 / 15], [1 / 15, 0]])
    return np.abs(np.linalg.eigvals(F / [1 / 4380, 3 + 1 / 60])).max()


def values():
    cases = [(0.29, 0.99), (0.497, 0.99), (0.497, 0.9)]
    growth = [log(prevalence / (1 - susceptible)) / 460 for prevalence, susceptible in cases]
    return {
        "equine: R0": [r0(needles) for needles in (0, 2.8e-4, 1.1e-2)],
        "equine: equation 12": [1 + rate for rate in growth],
        "equine: equation 13": [1 + growth[0] * 460 * log(15 * ratio) for ratio in (0.29, 29)],
        "equine: R0 from growth": [1 + growth[0] * 4380],
    }


if __name__ == "__main__":
    show(values())
