"""Explorers of malaria in a village: through time, and in the phase plane."""

from collections.abc import Mapping

import numpy as np

from epimodels import Model, introspection, models, ross
from epimodels.i18n import _
from epimodels.support.palette import DASH_DOT, DASHED, FIXED, GREY, INK, PURPLE, RED, Style
from epiwidgets.cards.text import amount, r0_text, share
from epiwidgets.course.shared import density, mosquitoes_per_person, population, with_mosquitoes
from epiwidgets.drawing.marks import Arrows, Dots, Line, Mark, Rule
from epiwidgets.drawing.panel import Panel
from epiwidgets.drawing.scene import Scene
from epiwidgets.explorers.controls import Control, parameter, period, time_shown
from epiwidgets.explorers.explorer import Explorer

_TOP = 0.4  # the share of mosquitoes infectious that the phase plane reaches up to


def village() -> Explorer:
    def over_time(scene: Scene) -> list[Mark]:
        people, mosquitoes = _percent_infectious(scene)
        return [
            Line(scene.run.t, people, _("People"), FIXED["I_H"]),
            Line(scene.run.t, mosquitoes, _("Mosquitoes"), Style(PURPLE, DASHED)),
        ]

    def long_run(scene: Scene) -> list[Mark]:
        now, least = mosquitoes_per_person(scene.model), ross.mosquito_threshold(scene.model)
        here, _mosquitoes = ross.endemic_equilibrium(scene.model)
        every = np.union1d(np.linspace(0, max(20, now), 201), [min(least, 20)])
        # Ross's closed form for the equilibrium, at every density at once.
        r = np.maximum(every / least, 1)
        prevalence = (r - 1) / (r + scene["a"] * scene["c"] / scene["mu"])
        return [
            Line(every, 100 * prevalence, _("Equilibrium"), Style(INK)),
            Rule(least, None, _("Threshold"), fits=False),
            Dots([now], [100 * here], _("This village"), FIXED["I_H"], size=8),
        ]

    densities = _("Mosquitoes per person")
    return Explorer(
        "ross.village",
        _("Malaria in a village"),
        Scene(models.ross, {"duration": 365}),
        controls=[
            density((0, 20), step=0.1),
            parameter(models.ross, "a"),
            period("mu", _("Mosquito lifespan, days"), (1, 20), step=0.5),
            period("gamma", _("Human infectious period, days"), (2, 120), step=1),
        ],
        panels=[
            Panel(_("Infectious, %"), _("Days"), over_time, ylim=(0, 100)),
            Panel(_("People infectious in the long run, %"), densities, long_run, ylim=(0, 100)),
        ],
        sentence=_sentence,
        scenarios={
            _("Drain the swamp"): with_mosquitoes(models.ross, 2),
            _("Screen the houses"): {"a": 0.1},
            _("Treat sooner"): {"gamma": 1 / 7},
        },
    )


def phase_plane() -> Explorer:
    def plane(scene: Scene) -> list[Mark]:
        nullclines = _nullclines(scene.model)
        people, mosquitoes = _percent_infectious(scene)
        end = 100 * np.array(ross.endemic_equilibrium(scene.model))
        return [
            _arrows(scene.model),
            *nullclines,
            Line(people, mosquitoes, _("Path"), Style(INK)),
            Dots(people[:1], mosquitoes[:1], _("Start"), Style(GREY), hollow=True, size=8),
            Dots(end[:1], end[1:], _("Stable equilibrium"), Style(INK), size=9),
            Rule(None, 100 * _TOP, "", Style("none")),  # keeps room for the arrows
        ]

    start = models.ross.starting(S_H=950, I_H=50, S_M=7000, I_M=3000)
    across, up = _("People infectious, % (100 x)"), _("Mosquitoes infectious, % (100 y)")
    return Explorer(
        "ross.phase_plane",
        _("The phase plane"),
        Scene(start, {"duration": 1000}),
        controls=[
            density((0.5, 20), step=0.1),
            _infectious_share("_H", _("People infectious at the start, %"), 100),
            _infectious_share("_M", _("Mosquitoes infectious at the start, %"), 40),
        ],
        panels=[Panel(up, across, plane, xlim=(0, 100))],
        sentence=_sentence,
        scenarios={
            _("Nearly everyone ill"): {"S_H": 50, "I_H": 950, "S_M": 10_000, "I_M": 0},
            _("Below the threshold"): {"S_H": 200, "I_H": 800} | with_mosquitoes(start, 2),
        },
        more=[*(parameter(start, name) for name in start.values), time_shown(start, 1000)],
    )


def _arrows(model: Model) -> Arrows:
    """Which way the infectious shares of people (x) and of mosquitoes (y) move."""
    grid = np.meshgrid(np.linspace(0.04, 0.96, 14), np.linspace(0.02, _TOP - 0.02, 8))
    x, y = (shares.ravel() for shares in grid)
    m = mosquitoes_per_person(model) or 1e-100  # a trace, so that y still has a meaning
    change = introspection.derivatives(
        model, {"S_H": 1 - x, "I_H": x, "S_M": m * (1 - y), "I_M": m * y}
    )
    dx, dy = change["I_H"], change["I_M"] / m
    return Arrows(100 * x, 100 * y, "", Style("#b8c1ca"), dx=dx, dy=dy, fits=False)


def _nullclines(model: Model) -> list[Mark]:
    x = np.linspace(0, 1, 200)[:-1]
    people, mosquitoes = ross.nullclines(model, x)
    people = people.clip(max=9)  # it can be infinite
    return [
        Line(100 * x, 100 * people, _("People steady"), Style(RED, DASH_DOT), fits=False),
        Line(100 * x, 100 * mosquitoes, _("Mosquitoes steady"), Style(PURPLE, DASHED)),
    ]


def _percent_infectious(scene: Scene) -> tuple[np.ndarray, np.ndarray]:
    """Of people and of mosquitoes, through time."""
    run = scene.run
    return 100 * run["I_H"] / run["N_H"], 100 * run["I_M"] / np.maximum(run["N_M"], 1e-300)


def _infectious_share(suffix: str, label: str, highest: float) -> Control:
    susceptible, infectious = f"S{suffix}", f"I{suffix}"

    def read(scene: Scene) -> float:
        return 100 * scene[infectious] / (population(scene.model, suffix) or 1)

    def write(scene: Scene, percentage: float) -> Mapping[str, float]:
        size = population(scene.model, suffix)
        return {infectious: size * percentage / 100, susceptible: size * (1 - percentage / 100)}

    return Control(infectious, label, (0, highest), step=1, limits=(0, 100), read=read, write=write)


def _sentence(scene: Scene) -> str:
    people, mosquitoes = ross.endemic_equilibrium(scene.model)
    least = ross.mosquito_threshold(scene.model)
    cases = scene.r0**2
    if not scene["I_H"] + scene["I_M"]:
        outcome = _("but nobody is infected, so nothing happens")
    elif people:
        outcome = _(
            "malaria stays, in {people} of people and {mosquitoes} of mosquitoes",
            people=share(people),
            mosquitoes=share(mosquitoes),
        )
    else:
        outcome = _("malaria dies out")
    return _(
        "Each case leads to {cases} more from person to person (R₀ = {r0} per generation): "
        "{outcome}. The threshold is {least} mosquitoes per person.",
        cases=r0_text(cases),
        r0=r0_text(scene.r0),
        outcome=outcome,
        least=amount(least),
    )
