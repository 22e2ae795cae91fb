"""Rows run over August, November, January, March, May and July."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from epimodels.data.readers.survey import BLOOD_INDEX, macdonald_table
from epimodels.data.shipped import CLIMATE, MOSQUITOES
from epimodels.papers import macdonald
from epimodels.published.row import Row

GAMMA = 1 / 7  # as the paper assumes


def recomputed(
    species: str,
    blood_index: float = BLOOD_INDEX,
    hours: float = 1,
    gamma: float = GAMMA,
    b: Any = 1,
) -> dict[str, Any]:
    """Table 2 for one species, from its printed inputs, with `hours` of its hourly biting."""
    printed = {row: np.array(values) for row, values in MOSQUITOES[species].items()}
    a = macdonald.biting_habit(blood_index=blood_index, g=printed["g"])
    inputs = {"ma": hours * printed["ma"], "a": a, "p": printed["p"], "n": printed["n"]}
    return inputs | macdonald_table(c=printed["x"], gamma=gamma, b=b, **inputs)


def table_2() -> Iterator[Row]:
    rounded = "within about 20%, which the rounding of survival to two decimals can explain"
    for species, printed in MOSQUITOES.items():
        ours = recomputed(species)
        text = {row: "; ".join(f"{x:.2f}" for x in values) for row, values in printed.items()}
        name = f"An. {species}, August to July"
        yield Row(
            f"Sporozoite rate, {name}",
            text["sporozoite_rate"],
            ours["sporozoite_rate"],
            within=0.015,
        )
        yield Row(f"EIR, {name}", text["inoculation_rate"], ours["inoculation_rate"], within=0.08)
        higher = (
            "far higher from August to January; ours fit the text, which has this species always "
            "ahead"
        )
        yield Row(
            f"Vectorial capacity, {name}",
            text["vectorial_capacity"],
            ours["vectorial_capacity"],
            decimals=2,
            reason=rounded if species == "darlingi" else higher,
        )
        yield Row(
            f"Critical biting rate, {name}",
            text["critical_biting_rate"],
            ours["critical_biting_rate"],
            reason="x seems to have entered twice: see the next row",
        )
        twice = recomputed(species, b=printed["x"])["critical_biting_rate"]
        yield Row(
            "The same with b = x",
            text["critical_biting_rate"],
            twice,
            decimals=2,
            reason="within about 22%",
        )
    implied = 14.5 + 105 / np.array(MOSQUITOES["darlingi"]["n"])
    yield Row(
        "Temperatures that Table 2's n implies, against Table 1's",
        "; ".join(map(str, CLIMATE["temperature"])),
        implied,
        decimals=1,
        reason="n follows the 26 to 29 °C of the text, not Table 1",
    )
