"""The journal version's periodic R₀, with sporogony in stages or the treatment classes kept apart."""

import numpy as np

from reference.numerics import periodic_r0, show
from reference.seasonal import ETA, MU_H, journal, run


def r0(treatments, alpha=6, stages=1, separate=False):
    """The infected are exposed people, each class of infectious ones, the stages, and infectious mosquitoes."""
    version = journal(0)
    if separate:
        classes = [*treatments, (1 - sum(share for share, _rate in treatments), 0)]
    else:
        classes = [(1, sum(share * rate for share, rate in treatments))]
    shares, recovery = np.transpose(classes)
    first = 1 + len(classes)  # of the stages

    def rates(t, number):
        births, deaths = version.mosquito(t, number)
        V = np.diag([MU_H + ETA, *(MU_H + recovery), *[deaths + stages * alpha] * stages, deaths])
        V[1:first, 0] = -ETA * shares
        V[first + 1 :, first:-1] -= stages * alpha * np.eye(stages)
        F = np.zeros_like(V)
        F[0, -1], F[first, 1:first] = version.infecting, version.infecting * number / 5.8
        return (births - deaths) * number, F, V

    return periodic_r0(rates, run(version, [36])[3:].sum(), 12, (0.5, 40))


if __name__ == "__main__":
    show({"kept apart": [r0([(0.7, 1.5), (0.1, 0.0832)], separate=True)]})
