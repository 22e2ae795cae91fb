from collections.abc import Iterator

from epimodels import models
from epimodels.papers.rossi_ternes import equation_3, equation_12, equation_13, r0_from_growth
from epimodels.published.row import NOT_PRINTED, Row


def estimates() -> Iterator[Row]:
    shares = models.equine_anaemia.scenario("Both populations equal to 1")
    variants = [shares.given(beta=needles) for needles in (0, 2.8e-4, 1.1e-2)]
    yield Row(
        "Equation 3 with N_h = N_v = 1, for γ = 0, 2.8e-4, 1.1e-2",
        NOT_PRINTED,
        [*map(equation_3, variants)],
        decimals=5,
    )
    yield Row(
        "R₀ of system 1 for the same",
        NOT_PRINTED,
        [variant.r0() for variant in variants],
        decimals=5,
    )

    flies = equation_12(prevalence=0.29, time=460)
    yield Row("Equation 12, 29% after 460 days", "1.0073", flies, decimals=5)
    yield Row(
        "Equation 12, 49.7%",
        "1.0035",
        equation_12(prevalence=0.497, time=460),
        decimals=5,
        reason="the printed value needs s_h(0) = 0.90, not the stated 0.99",
    )
    yield Row(
        "The same with s_h(0) = 0.90",
        "1.0035",
        equation_12(prevalence=0.497, time=460, susceptible=0.9),
        decimals=5,
    )
    yield Row(
        "Equation 13, if i_v(t)/i_h(0) = 0.29",
        "about 6.0",
        equation_13(flies=flies, time=460, ratio=0.29),
        decimals=2,
    )
    yield Row(
        "Equation 13, if i_v(t) = 0.29 and i_h(0) = 0.01",
        "about 6.0",
        equation_13(flies=flies, time=460, ratio=29),
        decimals=2,
        reason="the paper does not say which reading it took; the one above fits",
    )
    yield Row(
        "R₀ from the 29% growth, with 12 years of infectiousness",
        "1.0073",
        r0_from_growth(prevalence=0.29, time=460, infectious_period=12 * 365),
        decimals=2,
        reason="equation 12 adds a rate per day to 1, as if a horse were infectious for one day",
    )
