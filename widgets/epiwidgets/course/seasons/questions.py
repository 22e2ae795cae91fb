"""Questions on monthly rates, seasonal R₀ and treatment, and the homework."""

import math

from epimodels import wyse
from epimodels.i18n import _
from epiwidgets.course.seasons.setting import (
    CONFERENCE,
    JOURNAL,
    peak_month,
    sixth_year,
    treatment_needed,
)
from epiwidgets.course.seasons.treatment_explorers import treatment
from epiwidgets.course.shared import Variants, keyed, steps
from epiwidgets.questions import ChoiceQuestion, NumberQuestion, Prediction


@keyed
def death_rate(p: float = 0.85) -> NumberQuestion:
    rate = wyse.death_rate(p=p)
    lifespan = 30 / rate
    chance = 1 - p**30
    without_log = 30 * (1 - p)
    per_day = rate / 30
    return NumberQuestion(
        _(
            "At another site, daily survival is {p:g}. What is the death rate per month of 30 "
            "days?",
            p=p,
        ),
        answer=rate,
        unit=_("per month"),
        tolerance=0.01,
        mistakes=[
            (chance, _("That is the chance of dying within a month. A rate can exceed 1.")),
            (without_log, _("Close, but the daily rate is −ln p, a little more than 1 − p.")),
            (per_day, _("That is per day. Multiply by 30.")),
        ],
        explanation=_(
            "−30 × ln {p:g} = {rate:.2f} per month, which is a lifespan of {days:.1f} days.",
            p=p,
            rate=rate,
            days=lifespan,
        ),
    )


@keyed
def recovery_rate(full: float = 60, partial: float = 20) -> NumberQuestion:
    p1, p2 = full / 100, partial / 100
    gamma = p1 * 1.5 + p2 / 12
    unweighted = 1.5 + 1 / 12
    full_only = p1 * 1.5
    return NumberQuestion(
        _(
            "{full:g}% of cases get full treatment (1.5 per month), and {partial:g}% partial "
            "treatment (1/12 per month). The rest get none. What is the model's recovery rate γ?",
            full=full,
            partial=partial,
        ),
        answer=gamma,
        unit=_("per month"),
        tolerance=0.005,
        mistakes=[
            (unweighted, _("Weight each rate by the share of cases that gets it.")),
            (full_only, _("Add the partly treated too.")),
        ],
        explanation=_(
            "{first:g} × 1.5 + {second:g} × 1/12 = {gamma:.3f} per month.",
            first=p1,
            second=p2,
            gamma=gamma,
        ),
    )


@keyed
def when_cases_peak() -> Prediction:
    year = sixth_year(JOURNAL)
    lag = peak_month(year, "I_H") - peak_month(year, "N_M")
    at_once, weeks_later, months_later = range(3)
    outcome = at_once if lag < 0.25 else weeks_later if lag < 1.5 else months_later
    return Prediction(
        _("Mosquitoes peak in the middle of the year. When are the most people infectious?"),
        options={
            _("At the same time"): _("At the mosquito peak, few mosquitoes are infected yet."),
            _("About two weeks later: one sporogony, plus one latent period"): _(
                "That is the time for one round of infection. The wave takes several."
            ),
            _("Two to three months later"): "",
        },
        answer=outcome,
        explanation=_(
            "The lag is {lag:.1f} months. Cases go on multiplying for as long as there are enough "
            "mosquitoes, and that lasts well past their peak.",
            lag=lag,
        ),
    )


@keyed
def which_r0() -> ChoiceQuestion:
    model = JOURNAL.scenario("88% treated")
    frozen, averaged, periodic = model.r0(at=6), model.r0_averaged(), model.r0()
    return ChoiceQuestion(
        _(
            "A survey in mid-year finds R₀ = {frozen:.1f}. A colleague concludes that malaria "
            "will persist. Is she right?",
            frozen=frozen,
        ),
        options={
            _("Yes: R₀ is above 1."): _(
                "It is above 1 in that season. What about the rest of the year?"
            ),
            _("Yes, provided that the rates averaged over the year also give R₀ above 1."): _(
                "They do here, and malaria still dies out."
            ),
            _("Not necessarily: the rest of the year may undo the rise."): "",
        },
        answer=2,
        explanation=_(
            "That is the very case in the explorer: frozen {frozen:.2f}, averaged {averaged:.2f}, "
            "but periodic {periodic:.2f}. Only the last is a threshold.",
            frozen=frozen,
            averaged=averaged,
            periodic=periodic,
        ),
    )


@keyed
def is_80_enough() -> Prediction:
    r0 = JOURNAL.scenario("80% treated").r0()
    dies_out, levels_off, stays = range(3)
    outcome = dies_out if r0 < 1 else levels_off if r0 < 1.04 else stays
    return Prediction(
        _(
            "With 70% of cases fully treated, malaria persists. With 88%, it dies out. What "
            "happens with 80%?"
        ),
        options={
            _("It dies out, but more slowly."): _("For some years it looks as if it will."),
            _("It falls for years, and then levels off."): "",
            _("It stays much as it was with 70%."): _(
                "Near a threshold, small changes matter a great deal."
            ),
        },
        answer=outcome,
        explanation=_(
            "The periodic R₀ is {r0:.3f}, just above 1. A short simulation could not have told "
            "you that. In a small town, chance could still end it in a lean season.",
            r0=r0,
        ),
    )


@keyed
def enough_treatment() -> NumberQuestion:
    needed = treatment_needed(JOURNAL)
    return NumberQuestion(
        _(
            "Keep partial treatment at 10%, and b at 0.3. What share of cases must get full "
            "treatment for malaria to end?"
        ),
        answer=needed,
        unit="%",
        tolerance=0.008,
        mistakes=[
            (88, _("That is enough, but less will do.")),
            (80, _("At 80% the periodic R₀ is still above 1.")),
        ],
        hint=_("Move the first slider until the periodic R₀ crosses 1."),
        explanation=_(
            "The periodic R₀ is 1 at {needed:.1f}%. Just past that, the decline would take "
            "decades, so a programme must aim higher.",
            needed=needed,
        ),
        refers_to=treatment,
    )


@keyed
def probability_as_rate() -> NumberQuestion:
    delta = CONFERENCE.values["delta"]
    answer = 30 / delta
    in_months = 1 / delta
    in_the_field = -1 / math.log(0.804)
    return NumberQuestion(
        _(
            "The conference version uses {delta:g} per month as the mosquito death rate. What "
            "lifespan does that give, without crowding?",
            delta=delta,
        ),
        answer=answer,
        unit=_("days"),
        mistakes=[
            (in_months, _("That is in months.")),
            (in_the_field, _("That is the lifespan that the field data imply.")),
        ],
        explanation=_(
            "1/{delta:g} is about one month, against {real:.1f} days in the field. A probability "
            "cannot exceed 1, so using one as a rate can never give a life shorter than one unit "
            "of time.",
            delta=delta,
            real=in_the_field,
        ),
    )


HOMEWORK: Variants = {
    "a": (death_rate, {"p": steps(0.7, 0.01, 24)}),
    "b": (recovery_rate, {"full": steps(20, 5, 10), "partial": [10, 20, 30]}),
}
