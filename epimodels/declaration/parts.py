"""The things a model is declared from."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import datetime

import numpy as np

from epimodels.declaration.expression import checked_name
from epimodels.i18n import _
from epimodels.support.checks import RULES, Valid, number, numbers, plain, unknown


def _name_and_label(part: "Compartment | Parameter", example: str) -> None:
    object.__setattr__(part, "name", checked_name(part.name))
    if not isinstance(part.label, str | None):
        raise ValueError(
            _(
                "{name} has {value!r:.20} where its label belongs, and a label is words. Give a "
                "number its keyword, as in {example}.",
                name=part.name,
                value=part.label,
                example=example,
            )
        )
    object.__setattr__(part, "label", part.label or part.name)


@dataclass(frozen=True)
class Compartment:
    """A class of individuals. Mark as `infected` all that carry the infection, latent or not.

    `group` names the population it belongs to, such as "People", for the titles of pictures.
    """

    name: str
    label: str = ""
    initial: float = 0
    _: KW_ONLY
    infected: bool = False
    group: str = ""

    def __post_init__(self) -> None:
        _name_and_label(self, f'Compartment("{self.name}", initial={self.label!r:.20})')
        object.__setattr__(self, "initial", self.check(self.initial))

    def check(self, value: object) -> float:
        """Return `value` as a float if the compartment can start there."""
        return number(_("The starting value of {name}", name=self.name), value, "nonnegative")


@dataclass(frozen=True)
class Parameter:
    """A named number. `range` is only where its slider runs; `valid` is what it may be.

    `valid` is "any", "nonnegative", "positive", "probability" (0 to 1) or "fraction" (0 to 1, the
    ends left out). Unless you say, it is "nonnegative", or "any" if `range` reaches below zero.
    """

    name: str
    value: float
    label: str = ""
    _: KW_ONLY
    unit: str = ""
    range: tuple[float, float] | None = None
    source: str = ""
    valid: Valid | None = None

    def __post_init__(self) -> None:
        _name_and_label(self, f'Parameter("{self.name}", 0.3, range=(0, 1))')
        if self.range is not None:
            ends = tuple(
                number(_("An end of {name}'s range", name=self.name), end) for end in self.range
            )
            if len(ends) != 2 or ends[0] >= ends[1]:
                raise ValueError(
                    _(
                        "{name}'s range is {range}, but must be (low, high).",
                        name=self.name,
                        range=self.range,
                    )
                )
            object.__setattr__(self, "range", ends)
        if self.valid is None:
            signed = self.range is not None and self.range[0] < 0
            object.__setattr__(self, "valid", "any" if signed else "nonnegative")
        elif self.valid not in RULES:
            raise ValueError(
                _(
                    "For {name}: {advice}",
                    name=self.name,
                    advice=unknown(_("kind of validity"), self.valid, RULES),
                )
            )
        try:
            object.__setattr__(self, "value", self.check(self.value))
        except ValueError as error:
            if (
                self.valid == "nonnegative"
                and isinstance(self.value, int | float)
                and self.value < 0
            ):
                raise ValueError(
                    _('{error} If it may be negative, set valid to "any".', error=error)
                ) from None
            raise

    def check(self, value: object) -> float:
        """Return `value` as a float if the parameter may take it."""
        what = self.name if self.label == self.name else f"{self.name} ({_(self.label)})"
        return number(what, value, self.valid or "any")


@dataclass(frozen=True)
class Flow:
    """Individuals moving from `source` to `target`, `rate` of them per unit of time.

    None as the source is a birth, and as the target a death. `infection` says whether R₀ counts it
    as a new infection. By default it does if it enters the infected from outside them.
    """

    source: str | None
    target: str | None
    rate: str
    name: str = ""
    _: KW_ONLY
    infection: bool | None = None

    def __post_init__(self) -> None:
        for end in ("source", "target"):
            object.__setattr__(self, end, plain(getattr(self, end)))
        if self.infection not in (None, True, False):
            raise ValueError(
                _("infection is {value!r:.60}, but must be True or False.", value=self.infection)
            )
        ends = {"source": self.source or _("outside"), "target": self.target or _("outside")}
        route = _("{source} to {target}", **ends)
        if self.source == self.target:
            raise ValueError(
                _("A flow must join two different places, and not {route}.", route=route)
            )
        object.__setattr__(self, "name", self.name or route)


@dataclass(frozen=True)
class Observed:
    """Measurements to use as a derived quantity, joined by straight lines. A run cannot outlast them.

    `start` is the date of t = 0, as in "2016-01-01". It lets `fit` pair dated counts with them.
    """

    times: Sequence[float]
    values: Sequence[float]
    _: KW_ONLY
    start: str | None = None

    def __post_init__(self) -> None:
        if self.start is not None:
            try:
                date = datetime.fromisoformat(str(self.start)).date()
            except ValueError:
                raise ValueError(_("Write the start of Observed as 2024-03-31.")) from None
            object.__setattr__(self, "start", date.isoformat())
        times, values = (
            numbers(_("A time"), self.times),
            numbers(_("An observed value"), self.values),
        )
        if (
            times.ndim != 1
            or times.shape != values.shape
            or times.size < 2
            or (np.diff(times) <= 0).any()
        ):
            raise ValueError(
                _("Observed needs two or more increasing times, with a value for each.")
            )
        object.__setattr__(self, "times", tuple(times.tolist()))
        object.__setattr__(self, "values", tuple(values.tolist()))
