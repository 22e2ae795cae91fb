"""What every bench does: load a file, ask about it where it is ambiguous, and report."""

import contextlib
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import timedelta
from functools import partial
from typing import Any

import ipywidgets as w
import numpy as np

from epimodels.data import Ambiguity
from epimodels.data.dialogue.description import Description
from epimodels.data.time import periods
from epimodels.i18n import _
from epimodels.support import progress
from epiwidgets.cards import tables
from epiwidgets.cards.page import Page
from epiwidgets.cards.parts import button, replace, styled
from epiwidgets.cards.text import escaped
from epiwidgets.cards.upload import Upload
from epiwidgets.drawing.readout import MAX_POINTS
from epiwidgets.workbenches.reading import Reading

Sample = Callable[[], tuple[str, bytes]]


class Bench(w.VBox):
    """Subclasses say how to `read` a file and what to `show` for it."""

    def __init__(self, title: str, introduction: str, samples: Mapping[str, Sample]) -> None:
        self.title, self._introduction, self._name, self._content = title, introduction, "", b""
        self._heading, self._reading = styled(w.HTML, ""), Reading(self._read)
        self.page = styled(Page, "")
        self._result = styled(w.VBox, "ml-stack")
        self._problem, self._report = (
            styled(w.HTML, "ml-problem ml-live"),
            styled(w.HTML, "ml-live"),
        )
        self._bar = styled(w.FloatProgress, "ml-hidden", max=1)
        self.upload = Upload(_("Your file (CSV, a workbook or a zip):"), self.load, self._refuse)
        self._refusal = styled(w.HTML, "ml-problem ml-live")
        self.buttons = styled(
            w.Box,
            "ml-row",
            [button(label, partial(self._sample, get)) for label, get in samples.items()],
        )
        parts = [
            styled(w.HTML, "ml-title", escaped(title)),
            styled(w.HTML, "", escaped(introduction)),
            styled(w.VBox, "", [self.upload, self._refusal]),
            self.buttons,
            self._heading,
            self._reading,
            self._report,
            self._result,
            self._bar,
            self._problem,
            self.page,
        ]
        super().__init__(parts, _dom_classes=["ml-card", "ml-stack", "ml-bench"])

    def read(self, content: bytes, description: Description) -> Any:
        raise NotImplementedError

    def show(self, data: Any) -> list[w.Widget]:
        raise NotImplementedError

    def load(self, name: str, content: bytes) -> None:
        """Take a file, as if it had been uploaded."""
        self._name, self._content = name, content
        self._reading.forget()
        self._read()

    def complain(self, sentence: object) -> None:
        self._problem.value = escaped(sentence)

    @contextlib.contextmanager
    def working(self) -> Iterator[None]:
        """Show progress, and turn a failure into a sentence. Warnings are shown from the results."""
        self._problem.value = self._refusal.value = ""
        self._bar.value = 0
        self._bar.remove_class("ml-hidden")
        token = progress.listener.set(lambda done: setattr(self._bar, "value", round(done, 2)))
        try:
            with warnings.catch_warnings(action="ignore"):
                yield
        except (ValueError, OSError) as error:
            self.complain(error)
        finally:
            progress.listener.reset(token)
            self._bar.add_class("ml-hidden")

    def saver(self, label: str, name: str, rows: Callable[[], tables.Rows]) -> w.Button:
        return button(
            label,
            lambda: self.page.download(name, tables.for_spreadsheet(rows()).encode("utf-8-sig")),
            "ml-action",
        )

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        words = f"{self.title}\n{self._introduction}"
        return {**super()._repr_mimebundle_(**kwargs), "text/plain": words}

    def _refuse(self, sentence: str) -> None:
        """Beside the button, since the last file's results stay open below."""
        self._refusal.value = escaped(sentence)

    def _sample(self, get: Sample) -> None:
        with self.working():
            self.load(*get())

    def _read(self) -> None:
        self._report.value = ""
        replace(self._result, [])
        description, doubt = self._reading.description(), None
        with self.working():
            try:
                data = self.read(self._content, description)
            except Ambiguity as question:
                doubt = question
                return
            except ValueError as error:
                raise ValueError(f"{self._name[:80]}: {error}") from None
            finally:
                self._heading.value = step(_("How {name} was understood", name=self._name[:80]))
                self._reading.show(description, doubt)
            notes, doubts = data.attrs["notes"], data.attrs["warnings"]
            self._report.value = listed(notes, "ml-note") + listed(doubts, "ml-doubt")
            replace(self._result, self.show(data))


def step(title: str) -> str:
    return f'<div class="ml-step">{escaped(title)}</div>'


def listed(sentences: Sequence[str], look: str) -> str:
    items = "".join(f"<li>{escaped(sentence)}</li>" for sentence in sentences)
    return f'<div class="{look}"><ul>{items}</ul></div>' if items else ""


def timeline(index: Any, unit: str | None = None) -> tuple[Any, str, dict[str, Any]]:
    """Times or dates as numbers for an axis, with its label and a panel's keywords for it."""
    if not hasattr(index, "year"):
        unit = unit or periods.unit_of(index.name)
        label = _("Time ({unit})", unit=_(unit)) if unit else _("Time")
        return np.asarray(index, float), label, {}
    days = np.asarray((index - index[0]).days, float)
    form, shares = ("%Y-%m-%d", [0.2, 0.8]) if days[-1] < 200 else ("%Y-%m", [0.12, 0.5, 0.88])
    marks = np.round(days[-1] * np.array(shares))  # even in time, so that labels never meet
    some = slice(None, None, len(index) // MAX_POINTS + 1)
    return (
        days,
        "",
        {
            "xticks": {day: (index[0] + timedelta(day)).strftime(form) for day in marks},
            "xnames": dict(zip(days[some], index[some].strftime("%Y-%m-%d"), strict=True)),
        },
    )
