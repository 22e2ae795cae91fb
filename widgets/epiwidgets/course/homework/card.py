"""The homework card."""

import base64
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import ipywidgets as w

from epimodels.i18n import _
from epiwidgets.cards.page import Page, kept
from epiwidgets.cards.parts import button, field, replace, styled
from epiwidgets.cards.text import escaped
from epiwidgets.cards.upload import Upload
from epiwidgets.course.homework import sheets
from epiwidgets.course.homework.assignment import MAX_TEXT, NAME, Assignment
from epiwidgets.course.homework.paper import Paper, course_above, identity, lesson_of
from epiwidgets.course.homework.sheets import Sheet
from epiwidgets.lesson.shell import as_output
from epiwidgets.questions import ChoiceQuestion, Question


class Homework(w.VBox):
    """In the browser, an answer is the field SEED/KEY, and its time is SEED/KEY/time."""

    def __init__(self) -> None:
        self.sheet: Sheet | None = None
        self._paper: Paper | None = Paper()  # None if the link's assignment could not be set
        # By ID and term, so that a slip in the ID loses nothing.
        self._answers: dict[str, dict[str, str]] = {}
        self._times: dict[str, dict[str, str]] = {}
        self._student = kept(field(w.Text, _("Student ID"), continuous_update=False), "student")
        self._name = kept(field(w.Text, _("Name"), continuous_update=False), "name")
        lessons = dict.fromkeys(map(lesson_of, self._paper.sources))
        self._lesson = kept(field(w.Dropdown, _("Lesson"), options=list(lessons)), "lesson")
        self._lesson.observe(lambda _change: self._ask(), "value")
        self._title = styled(w.HTML, "ml-title", _("Homework"))
        self._problem, self._score = styled(w.HTML, "ml-problem ml-live"), styled(w.HTML, "ml-live")
        self._questions, self.page = styled(w.VBox, "ml-stack"), styled(Page, "")
        self.page.keep("homework", self._restore)
        self.page.observe(lambda change: self._follow(change.new), "address")
        self._words = _(
            "Your ID gives you numbers of your own. Your answers are kept in this browser. "
            "Download your answer sheet to hand it in, or to go on at another computer. This is "
            "practice, not a secure examination."
        )
        actions = [
            button(_("Start the homework"), self._start, "ml-primary"),
            button(_("Download my answer sheet"), self._download, "ml-action"),
            Upload(
                _("Load an answer sheet or an assignment:"),
                self.load,
                self._complain,
                ".json,.txt",
                sheets.MAX_BYTES,
            ),
        ]
        parts = [
            self._title,
            styled(w.HTML, "", escaped(self._words)),
            styled(w.Box, "ml-fields ml-three", [self._student, self._name, self._lesson]),
            styled(w.Box, "ml-row", actions),
            self._problem,
            self._score,
            self._questions,
            self.page,
        ]
        super().__init__(parts, _dom_classes=["ml-card", "ml-stack", "ml-homework"])

    def load(self, name: str, content: bytes) -> None:
        """Go on from a saved sheet, or take up an assignment's file."""
        try:
            if name.lower().endswith(".txt") and b"{" not in content[:8]:
                self._set(Assignment.from_text(content))
            else:
                self._take(Sheet.from_json(content))
        except ValueError as error:
            self._complain(f"{name[:80]}: {error}")

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        return {**super()._repr_mimebundle_(**kwargs), "text/plain": self._words}

    def _complain(self, sentence: object) -> None:
        self._problem.value = escaped(sentence)

    def _follow(self, address: str) -> None:
        try:
            if (assignment := Assignment.from_link(address)).questions:
                self._set(assignment)
        except ValueError as error:
            self._paper = self.sheet = None
            self._score.value = ""
            replace(self._questions, [])
            self._complain(_("This link's assignment cannot be opened. {reason}", reason=error))

    def _set(self, assignment: Assignment) -> Paper:
        self._paper = paper = Paper(assignment, course_above(Path.cwd()))
        self._title.value = escaped(
            " · ".join(filter(None, [assignment.title or _("Homework"), assignment.term]))
        )
        (self._lesson.add_class if assignment.questions else self._lesson.remove_class)("ml-hidden")
        self._complain("")
        if identity(self._student.value):
            self._start()
        return paper

    def _take(self, loaded: Sheet) -> None:
        """An answer given here stays, unless only the sheet's is right."""
        paper, its = self._paper, loaded.assignment
        unset = not (paper and paper.assignment.questions)
        if not paper or unset or identity(paper.assignment.term) != identity(its.term):
            paper = self._set(its)
        who = paper.seed(loaded.student)
        here = Sheet(loaded.student, "", self._answers.setdefault(who, {}))
        mine, theirs = here.marks(paper), loaded.marks(paper)
        keys = {saved: key for key, saved in loaded.given(paper).items()}
        for saved, typed in loaded.answers.items():
            if (key := keys.get(saved)) and theirs[key] > mine.get(key, -1):
                self._keep(who, paper.slot(key), typed, loaded.times.get(saved, ""))
            elif not key and typed.strip() and not here.answers.get(saved):
                self._keep(who, saved, typed, loaded.times.get(saved, ""))
        self.page.remember({"student": loaded.student, "name": loaded.name})
        self._student.value, self._name.value = loaded.student, loaded.name
        self._start()

    def _keep(self, who: str, key: str, typed: str, time: str) -> None:
        self._answers.setdefault(who, {})[key] = typed
        self._times.setdefault(who, {})[key] = time
        self.page.remember({f"{who}/{key}": typed, f"{who}/{key}/time": time})

    def _restore(self, fields: Mapping[str, str]) -> None:
        self._answers, self._times = {}, {}
        for name, typed in fields.items():
            who, _slash, key = name.partition("/")
            if typed and NAME.fullmatch(key):
                self._answers.setdefault(who, {})[key] = _tidy(typed)[:MAX_TEXT]
                self._times.setdefault(who, {})[key] = fields.get(f"{name}/time", "")
        changed_by_another_tab, self.sheet = self.sheet is not None and bool(fields), None
        if not changed_by_another_tab:
            self._student.value, self._name.value = (
                fields.get("student", ""),
                fields.get("name", ""),
            )
            lesson, lessons = fields.get("lesson"), self._lesson.options
            self._lesson.value = lesson if lesson in lessons else lessons[0]
        if identity(self._student.value):
            self._start()
        elif self._paper:
            self._problem.value = self._score.value = ""
            replace(self._questions, [])

    def _start(self) -> bool:
        if not self._paper:
            return False
        student, name = _tidy(self._student.value), _tidy(self._name.value)
        who = self._paper.seed(student)
        answers, times = self._answers.setdefault(who, {}), self._times.setdefault(who, {})
        try:
            self.sheet = Sheet(student, name, answers, times, self._paper.assignment)
        except ValueError as error:
            self._complain(error)
            return False
        self._complain("" if any(answers.values()) else self._elsewhere(who))
        self._ask()
        return True

    def _elsewhere(self, seed: str) -> str:
        """Where this term's answers are, for a student who has changed the ID after answering."""
        used = [
            who.partition("@") for who, answers in self._answers.items() if any(answers.values())
        ]
        if not (others := [who for who, _at, term in used if term == seed.partition("@")[2]]):
            return ""
        return _(
            "This ID has numbers of its own, and no answers yet. The answers given under {ids} "
            "are kept: type that ID again to get them back.",
            ids=", ".join(others[-5:]),
        )

    def _ask(self) -> None:
        """All of an assignment's questions, or else those of the chosen lesson."""
        if (sheet := self.sheet) and (paper := self._paper):
            keys = [
                k
                for k in paper.sources
                if paper.assignment.questions or lesson_of(k) == self._lesson.value
            ]
            replace(self._questions, list(self._cards(sheet, paper, keys)))
            self._tally()

    def _cards(self, sheet: Sheet, paper: Paper, keys: Sequence[str]) -> Iterator[w.Widget]:
        """Each question, after the table or explorer that it needs."""
        who, given, last = paper.seed(sheet.student), sheet.given(paper), None
        for key in keys:
            question, slot = paper.question(sheet.student, key), paper.slot(key)
            if question.refers_to is not None and question.refers_to is not last:
                yield _as_widget(question.material())
            question.on_answer = record = partial(self._record, who, slot, question)
            card, saved = question.widget, sheet.answers.get(given.get(key, ""), "")
            question._restore({"answer": saved, "checked": saved})
            kept(question._entry, f"{who}/{slot}").observe(record, "value")
            last = question.refers_to
            yield card

    def _record(self, who: str, key: str, question: Question, _given: object) -> None:
        if isinstance(question, ChoiceQuestion) and question._entry.index is None:
            return
        if (typed := _tidy(question._entered())[:MAX_TEXT]) != self._answers[who].get(key, ""):
            self._keep(who, key, typed, sheets.now())
            self._tally()

    def _tally(self) -> None:
        if self.sheet and self._paper:
            marks = self.sheet.marks(self._paper)
            counts = {
                "answered": len(marks),
                "total": len(self._paper.sources),
                "right": sum(marks.values()),
            }
            if self._paper.assignment.questions:
                self._score.value = _("Answered {answered} of {total}; {right} right.", **counts)
            else:
                self._score.value = _(
                    "Answered {answered} of {total} in all the lessons; {right} right.", **counts
                )

    def _download(self) -> None:
        if not (self._start() and self.sheet):
            return
        if any(self.sheet.answers.values()):
            name = f"answers-{identity(self.sheet.student)[:40]}.json"
            self.page.download(name, self.sheet.to_json().encode())
        else:
            empty = _("The sheet is empty, so it was not downloaded.")
            self._problem.value = f"{escaped(empty)} {self._problem.value}"


def _as_widget(part: Any) -> w.Widget:
    if isinstance(part, w.Widget):
        return part
    forms = as_output(part).data
    if "text/html" in forms:
        return styled(w.HTML, "ml-material", forms["text/html"])
    shown = {
        "output_type": "display_data",
        "data": {kind: _as_text(form) for kind, form in forms.items()},
        "metadata": {},
    }
    return w.Output(outputs=(shown,))


def _as_text(form: Any) -> Any:
    return base64.b64encode(form).decode() if isinstance(form, bytes) else form


def _tidy(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())
