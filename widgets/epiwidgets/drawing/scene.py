"""The whole state of an explorer at one moment."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

from epimodels import Model, introspection
from epimodels.i18n import _
from epimodels.introspection import Run
from epimodels.support.checks import number, plain, unknown
from epiwidgets.drawing.sharpening import sharpened

T = TypeVar("T")


@dataclass(frozen=True)
class Scene:
    """A model, and the `settings` that are not the model's, such as "duration".

    Parameters, starting values and settings share one set of names. `follow` gives values that
    must be kept in step with the others. A `sharp` scene's run has more times wherever it is quick.
    """

    model: Model
    settings: Mapping[str, float] = field(default_factory=dict)
    follow: Callable[["Scene"], Mapping[str, float]] | None = None
    sharp: bool = False
    _results: dict[Any, Any] = field(default_factory=dict, init=False, compare=False, repr=False)

    @cached_property
    def values(self) -> dict[str, float]:
        return {**self.settings, **self.model.initial, **self.model.values}

    def __getitem__(self, name: str) -> float:
        return self.values[name]

    def changed(self, changes: Mapping[str, Any]) -> "Scene":
        changes = {plain(name): x for name, x in changes.items()}
        if strange := changes.keys() - self.values.keys() - self.model.derived.keys():
            raise ValueError(unknown(_("value"), min(strange), self.values))
        rest = dict(changes)
        settings = {n: number(n, rest.pop(n, value)) for n, value in self.settings.items()}
        scene = Scene(introspection.changed(self.model, rest), settings, sharp=self.sharp)
        if self.follow:
            scene = replace(scene.changed(self.follow(scene)), follow=self.follow)
        return scene

    @cached_property
    def run(self) -> Run:
        run = self.model.simulate(self.settings["duration"])
        return sharpened(self.model, run) if self.sharp else run

    @cached_property
    def r0(self) -> float:
        return self.model.r0()

    def once(self, work: Callable[["Scene"], T]) -> T:
        """`work(self)`, shared among the panels and the sentence that all need it."""
        if work not in self._results:
            self._results[work] = work(self)
        result: T = self._results[work]
        return result
