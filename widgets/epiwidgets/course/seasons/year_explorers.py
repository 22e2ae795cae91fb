"""Explorers of how mosquitoes, cases and R₀ rise and fall through the year."""

from collections.abc import Callable

import numpy as np

from epimodels.i18n import _
from epimodels.introspection import Run
from epimodels.support.palette import (
    DASH_DOT,
    DASHED,
    DOTTED,
    FIXED,
    GREEN,
    GREY,
    INK,
    PURPLE,
    SKY,
    Style,
)
from epiwidgets.cards.text import amount, r0_text, share
from epiwidgets.course.seasons.controls import fully_treated, seasonality
from epiwidgets.course.seasons.setting import JOURNAL, peak_month, sixth_year
from epiwidgets.course.shared import fate
from epiwidgets.drawing.marks import Line, Mark, Rule
from epiwidgets.drawing.panel import Limits, Panel
from epiwidgets.drawing.scene import Scene
from epiwidgets.explorers.controls import Control, parameter, period
from epiwidgets.explorers.explorer import Explorer

_NO_SEASONS = {"K0": 0, "epsilon0": 0}


def mosquito_year() -> Explorer:
    def cycle(scene: Scene) -> Run:
        return scene.model.disease_free_cycle()

    def numbers(scene: Scene) -> list[Mark]:
        year = scene.once(cycle)
        return [
            Line(year.t, year["N_M"], _("Mosquitoes"), Style(SKY)),
            Line(year.t, year["capacity"], _("Carrying capacity"), Style(GREY, DOTTED)),
        ]

    def rates(scene: Scene) -> list[Mark]:
        year = scene.once(cycle)
        return [
            Line(year.t, year["births"], _("Births"), Style(GREEN)),
            Line(year.t, year["mu"], _("Deaths"), Style(INK, DASHED)),
        ]

    def sentence(scene: Scene) -> str:
        mosquitoes = scene.once(cycle)["N_M"]
        if not mosquitoes.any():
            return _("Births cannot keep up with deaths, and the mosquitoes die out.")
        mean = mosquitoes[1:].mean()  # the year's two ends are the same moment
        return _(
            "Mosquitoes range from {low} to {high} through the year, and average {mean}.",
            low=amount(mosquitoes.min()),
            high=amount(mosquitoes.max()),
            mean=amount(mean),
        )

    return Explorer(
        "seasons.mosquito_year",
        _("The mosquito year at Novo Airão"),
        Scene(JOURNAL),
        controls=[seasonality(), parameter(JOURNAL, "epsilon"), parameter(JOURNAL, "delta2")],
        panels=[
            _by_month(_("Adult females"), numbers),
            _by_month(_("Rate per mosquito, per month"), rates),
        ],
        sentence=sentence,
        scenarios={_("No seasons"): _NO_SEASONS, _("Shorter lives"): {"delta2": 3.8}},
        more=[parameter(JOURNAL, name) for name in ("K", "K0", "epsilon0", "delta1")],
        code=lambda scene: "year = model.disease_free_cycle()",
    )


def wave() -> Explorer:
    def settled(scene: Scene) -> Run:
        return sixth_year(scene.model)

    def shapes(scene: Scene) -> list[Mark]:
        year = scene.once(settled)
        months = year.t - year.t[0]
        mosquitoes, carriers, people = (
            100 * year[name] / (year[name].max() or 1) for name in ("N_M", "I_M", "I_H")
        )
        return [
            Line(months, mosquitoes, _("All mosquitoes"), Style(SKY, DASHED)),
            Line(months, carriers, _("Infectious mosquitoes"), Style(PURPLE, DASH_DOT)),
            Line(months, people, _("Infectious people"), FIXED["I_H"]),
        ]

    def sentence(scene: Scene) -> str:
        year = scene.once(settled)
        mosquitoes, carriers, people = (peak_month(year, name) for name in ("N_M", "I_M", "I_H"))
        cases = year["I_H"] / year["N_H"]
        highest = share(cases.max())
        if scene.r0 < 1:
            return _(
                "Malaria is dying out, since the periodic R₀ is {r0}. In the sixth year, the "
                "share of people who are infectious peaks at {share}.",
                r0=r0_text(scene.r0),
                share=highest,
            )
        if not 0 < people < 12 or cases.min() > 0.98 * cases.max():
            return _(
                "There is no wave to speak of. The share of people who are infectious is {share}.",
                share=highest,
            )
        return _(
            "Mosquitoes peak at month {mosquitoes:.1f}, infectious mosquitoes at {carriers:.1f}, "
            "and infectious people at {people:.1f}, when {share} of people are infectious.",
            mosquitoes=mosquitoes,
            carriers=carriers,
            people=people,
            share=highest,
        )

    return Explorer(
        "seasons.wave",
        _("The wave that follows the mosquitoes"),
        Scene(JOURNAL),
        controls=[
            fully_treated(),
            period("alpha", _("Length of sporogony, days"), (4, 12), step=0.5, per=30),
            period("eta", _("Human latent period, days"), (5, 30), step=1, per=30),
        ],
        panels=[_by_month(_("Percentage of its own peak, in the sixth year"), shapes, (0, 100))],
        sentence=sentence,
        scenarios={_("Half treated"): {"p1": 0.5}},
        more=[seasonality(), parameter(JOURNAL, "b"), parameter(JOURNAL, "c")],
        code=lambda scene: "run = model.simulate(72)",
    )


def three_numbers() -> Explorer:
    def through_the_year(scene: Scene) -> list[Mark]:
        first_half = [scene.model.r0(at=month) for month in range(7)]
        frozen = first_half + first_half[-2::-1]  # the seasons are symmetric about mid-year
        return [
            Line(np.arange(13), frozen, _("Frozen"), Style(GREEN, DASH_DOT), marker="o"),
            Line([0, 12], [scene.model.r0_averaged()] * 2, _("Averaged"), Style(PURPLE, DASHED)),
            Line([0, 12], [scene.r0] * 2, _("Periodic"), Style(INK)),
            Rule(None, 1),
        ]

    def few_cases(scene: Scene) -> list[Mark]:
        few = 1e-9
        run = scene.model.starting(S_H=5.8, I_H=few).simulate(60, points=400)
        return [
            Line(run.t / 12, run["I_H"] / few, _("Infectious people"), FIXED["I_H"]),
            Rule(None, 1),
        ]

    def sentence(scene: Scene) -> str:
        return _(
            "Per generation, R₀ is {periodic} (periodic), so {fate}. With averaged rates it would "
            "be {averaged}, and frozen in mid-year {frozen}.",
            periodic=r0_text(scene.r0),
            fate=fate(scene.r0),
            averaged=r0_text(scene.model.r0_averaged()),
            frozen=r0_text(scene.model.r0(at=6)),
        )

    return Explorer(
        "seasons.three_numbers",
        _("Three versions of R₀"),
        Scene(JOURNAL.scenario("88% treated")),
        controls=[
            fully_treated(lowest=60),
            seasonality(),
            Control("b", _("Chance that a bite infects a person"), (0.1, 0.4), step=0.005),
        ],
        panels=[
            _by_month(_("R₀ per generation"), through_the_year),
            Panel(_("Cases, as a multiple of the first few"), _("Years"), few_cases, log=True),
        ],
        sentence=sentence,
        scenarios={_("No seasons"): _NO_SEASONS, _("70% treated"): {"p1": 0.7}},
        more=[],
        code=lambda scene: "print(model.r0(), model.r0_averaged(), model.r0(at=6))",
    )


def _by_month(
    title: str, marks: Callable[[Scene], list[Mark]], ylim: Limits | None = None
) -> Panel:
    quarters = {float(month): str(month) for month in range(0, 13, 3)}
    return Panel(title, _("Months from the start of the year"), marks, xticks=quarters, ylim=ylim)
