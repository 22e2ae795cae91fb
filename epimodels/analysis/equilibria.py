"""Steady states and their stability."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, Literal

import numpy as np
from scipy.linalg import null_space
from scipy.optimize import least_squares

from epimodels.analysis.disease_free import steady_state
from epimodels.analysis.soundness import runs_backwards
from epimodels.analysis.susceptibles import before_infection
from epimodels.declaration.setup import Setup
from epimodels.declaration.system import System, Values
from epimodels.i18n import _
from epimodels.simulation.faults import SimulationError
from epimodels.simulation.solver import bind, integrate
from epimodels.support.checks import Array, ByName, UnknownName, unknown

MAX_KINDS = 5  # of independent infections, up to which every mix of them is searched


@dataclass(frozen=True)
class Equilibrium:
    """A state in which nothing changes. Index it by compartment.

    It is "neutral" if a nudge neither grows nor fades, as when an SIR outbreak fizzles out and
    leaves a few more people immune. The eigenvalues leave out totals that cannot change. A running
    total, such as a count of cases, may go on `growing` beside it, and is then infinite.
    """

    kind: Literal["disease-free", "endemic"]
    state: Mapping[str, float]
    stability: Literal["stable", "unstable", "neutral"]
    eigenvalues: tuple[complex, ...] = field(repr=False)
    growing: tuple[str, ...] = ()

    @property
    def stable(self) -> bool:
        """Whether no small nudge grows."""
        return self.stability != "unstable"

    def __getitem__(self, name: str) -> float:
        if name not in self.state:
            raise UnknownName(unknown(_("compartment"), name, self.state))
        return self.state[name]

    def __repr__(self) -> str:
        state = ", ".join(
            f"{name} grows for ever" if name in self.growing else f"{name} = {value:.5g}"
            for name, value in self.state.items()
        )
        return f"<{self.kind} equilibrium, {self.stability}: {state}>"


def equilibria(setup: Setup, t: float) -> list[Equilibrium]:
    """The disease-free state, then the others that a search from many starts finds."""
    system, p, start = setup
    try:
        healthy = [steady_state(setup, t)]
    except SimulationError:  # infection may be imported, or be what holds the population down
        healthy = []
    reference = healthy[0] if healthy else np.array(before_infection(system, start))
    scale = _population_sizes(system, np.maximum(reference, start))
    search = _Search(setup, t, scale, _conserved(system, p, scale, t))
    found = [search.classified(y) for y in healthy if search.is_steady(y)]

    def add(guess: Array, occupied: Any) -> None:
        y = search.solved(guess, occupied)
        if y is not None and y[system.infected].any():
            new = search.classified(y)
            if not any(_same(new, old, scale) for old in found):
                found.append(new)

    faces = _faces(setup, t, reference, scale)
    for occupied in faces:
        for guess in search.guesses(reference * occupied, occupied):
            add(guess, occupied)
    if len(faces) > 1 or not any(each.stability == "stable" for each in found):
        end = search.long_run(np.array(start))
        add(end, (end > 1e-9 * scale) & ~system.totals)
    return sorted(found, key=lambda each: sum(each[name] for name in system.infected_names))


def _same(one: Equilibrium, other: Equilibrium, scale: Array) -> bool:
    """Of a whole line of neutral states, one stands for all."""
    y, z = (np.nan_to_num([*each.state.values()], posinf=0) / scale for each in (one, other))
    in_line = one.stability == other.stability == "neutral" and ((y > 0) == (z > 0)).all()
    return bool(in_line or np.allclose(y, z, rtol=1e-4, atol=1e-12))


def _faces(setup: Setup, t: float, reference: Array, scale: Array) -> list[Any]:
    """Each set of compartments that can stay occupied with the rest empty: one strain, or both."""
    system, p, _start = setup
    backwards, probe = (
        runs_backwards(system),
        np.random.default_rng(0).uniform(0.1, 0.3, len(scale)),
    )
    gains = np.where(backwards, np.abs(system.stoichiometry), system.stoichiometry.clip(0))
    losses = (-system.stoichiometry).clip(0)

    def settled(occupied: Any) -> Any:
        """Whatever flows fill is occupied. Whatever they only drain ends up empty."""
        for draining in (False, True):
            for _round in range(len(scale)):
                rates = np.nan_to_num(system.rates_at(t, probe * scale * occupied, p)) != 0
                filled, drained = gains @ rates > 0, losses @ rates > 0
                now = occupied & (filled | ~drained) if draining else occupied | filled
                if (now == occupied).all():
                    break
                occupied = now
        return occupied & ~system.totals

    seeds = np.eye(len(scale), dtype=bool)[system.infected] | (reference > 0)
    kinds = list({settled(seed).tobytes(): seed for seed in seeds}.values())
    sizes = range(1, len(kinds) + 1) if len(kinds) <= MAX_KINDS else (1, len(kinds))
    mixes = (settled(np.any(mix, axis=0)) for n in sizes for mix in combinations(kinds, n))
    return list({face.tobytes(): face for face in mixes if face[system.infected].any()}.values())


def _population_sizes(system: System, y: Array) -> Array:
    """For each compartment, the size of the population that flows join it to."""
    sizes = np.ones_like(y)
    for members in system.populations:
        rows = [system.names.index(name) for name in members]
        sizes[rows] = (y * ~system.totals)[rows].sum() or 1.0
    return sizes


def _conserved(system: System, p: Values, scale: Array, t: float) -> Array:
    """Rows c for which c · (y / scale) never changes, found by probing the equations."""
    probes = (
        np.random.default_rng(0).uniform(0.05, 1, (len(scale), 4 * len(scale))) * scale[:, None]
    )
    changes = np.nan_to_num(system.stoichiometry @ system.rates_at(t, probes, p)) / scale[:, None]
    living = ~system.totals  # a running total can make up any sum, so it is in none
    rows: Array = null_space(changes[living].T, rcond=1e-13).T @ np.eye(len(scale))[living]
    return rows


@dataclass
class _Search:
    setup: Setup
    t: float
    scale: Array
    conserved: Array

    def guesses(self, reference: Array, occupied: Any) -> list[Array]:
        """Infection from rare to rife, with the other compartments as they were or stirred."""
        infected, scale = self.setup.system.infected, self.scale * occupied
        guesses = [
            np.where(infected, share * scale, (1 - share) * others)
            for share in (0.3, 0.03, 0.9, 1e-3, 1e-5)
            for others in (reference + share * scale / 10, scale / 3)
        ]
        return [self.long_run(guesses[2]), *guesses]

    def long_run(self, y: Array) -> Array:
        """Roughly where `y` leads, or else `y`."""
        system, p, _start = self.setup
        slopes = np.abs(np.nan_to_num(system.slopes(self.t, y, p, range(len(y)))))
        if not slopes.any():
            return y
        f, times = (
            bind(system, p),
            np.linspace(0, 60 / slopes[slopes > 1e-9 * slopes.max()].min(), 200),
        )
        try:
            path = integrate(
                lambda _, y: f(self.t, y.clip(0)), y, times, 1e-12 * self.scale, rtol=1e-5
            )
        except SimulationError:
            return y
        return np.asarray(path[:, 100:].mean(axis=1))

    def is_steady(self, y: Array) -> bool:
        system, p, _start = self.setup
        rates = system.rates_at(self.t, y, p)
        size = np.abs(system.stoichiometry) @ np.abs(rates) + np.abs(self._jacobian(y)) @ y
        return bool((np.abs(system.stoichiometry @ rates) <= 1e-6 * size)[~system.totals].all())

    def solved(self, guess: Array, occupied: Any) -> Array | None:
        """Solve for inflow = outflow, in logarithms and as ratios, which rules out the trivial root."""
        (system, p, start), t, scale = self.setup, self.t, self.scale
        changes = system.stoichiometry[~system.totals]
        # A compartment with one flow, of a net rate, needs something else to compare that with.
        lone = (changes >= 0).all(axis=1) | (changes <= 0).all(axis=1)
        turnover = lone * np.abs(self._jacobian(guess)).max(initial=0) / 10

        def state(u: Array) -> Array:
            y = np.where(system.totals, start, 0.0)
            y[occupied] = scale[occupied] * np.exp(u.clip(-60, 30))
            return y

        def imbalance(u: Array) -> Array:
            y = state(u)
            rates = np.array(system.raw_rates(t, y, p))
            if not np.isfinite(rates).all():
                rates = system.rates_at(t, y, p)
            traffic = np.abs(changes) @ np.abs(rates) + turnover * y[~system.totals] + 1e-300
            ratio = (changes @ rates / traffic).clip(-1 + 1e-15, 1 - 1e-15)
            kept = self.conserved @ ((y - start) / scale)
            return np.nan_to_num(np.append(np.arctanh(ratio), kept), nan=30)

        if not occupied[system.infected].any():
            return None
        with np.errstate(all="ignore"):
            first = np.log((guess / scale).clip(1e-12))[occupied]
            found = least_squares(
                imbalance, first, method="lm", xtol=1e-14, ftol=1e-14, max_nfev=600
            )
        y = state(found.x)
        present = (y / scale)[system.infected & occupied].max() > 1e-9
        return y if present and np.abs(found.fun).max() < 1e-10 else None

    def classified(self, y: Array) -> Equilibrium:
        (system, p, _start), scale = self.setup, self.scale
        jacobian = self._jacobian(y) * scale / scale[:, None]
        basis = null_space(np.vstack([self.conserved, np.diag(system.totals)]))
        eigenvalues = np.linalg.eigvals(basis.T @ jacobian @ basis)
        growth = eigenvalues.real.max() if eigenvalues.size else 0.0
        neutral = abs(growth) <= 1e-11 * np.abs(jacobian).max()
        growing = system.growing(self.t, y, p)
        return Equilibrium(
            "endemic" if y[system.infected].any() else "disease-free",
            ByName(zip(system.names, np.where(growing, np.inf, y).tolist(), strict=True)),
            "neutral" if neutral else "stable" if growth < 0 else "unstable",
            tuple(sorted(map(complex, eigenvalues), key=lambda z: -z.real)),
            tuple(np.array(system.names)[growing].tolist()),
        )

    def _jacobian(self, y: Array) -> Array:
        system, p, _start = self.setup
        slopes = np.nan_to_num(system.slopes(self.t, y, p, range(len(y))))
        return np.asarray(system.stoichiometry @ slopes)
