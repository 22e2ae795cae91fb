"""The homework card. It is always one student's, and one assignment's, and says whose and which."""

import contextlib
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import ipywidgets as w

from epimodels.i18n import _
from epiwidgets.cards.page import Page, kept
from epiwidgets.cards.parts import button, field, replace, styled
from epiwidgets.cards.text import escaped
from epiwidgets.cards.upload import Upload
from epiwidgets.course.homework import asking, sheets
from epiwidgets.course.homework.assignment import Assignment
from epiwidgets.course.homework.paper import Paper, course_above, identity, lesson_of
from epiwidgets.course.homework.records import Records, field_of
from epiwidgets.course.homework.sheets import Sheet, tidy


class Homework(w.VBox):
    def __init__(self) -> None:
        self.sheet: Sheet | None = None
        self.page = styled(Page, "")
        self._paper: Paper | None = Paper()  # None if the assignment could not be set
        self._records = Records({}, self.page.remember)
        self._settled = False  # whether a link, a file or the student has chosen the assignment
        self._listening = True
        self._student = kept(field(w.Text, _("Student ID"), continuous_update=False), "student")
        self._name = kept(field(w.Text, _("Name"), continuous_update=False), "name")
        self._assignment = field(w.Dropdown, _("Assignment"))
        lessons = dict.fromkeys(map(lesson_of, self._paper.sources))
        self._lesson = kept(field(w.Dropdown, _("Lesson"), options=list(lessons)), "lesson")
        self._title = styled(w.HTML, "ml-title")
        self._problem, self._score = styled(w.HTML, "ml-problem ml-live"), styled(w.HTML, "ml-live")
        self._questions = styled(w.VBox, "ml-stack ml-set")
        self._words = _(
            "Your ID gives you numbers of your own. Your answers are kept in this browser. "
            "Download your answer sheet to hand it in, or to go on at another computer. This is "
            "practice, not a secure examination."
        )
        boxes = [self._student, self._name, self._assignment, self._lesson]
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
            styled(w.Box, "ml-fields ml-three", boxes),
            styled(w.Box, "ml-row", actions),
            self._problem,
            self._score,
            self._questions,
            self.page,
        ]
        super().__init__(parts, _dom_classes=["ml-card", "ml-stack", "ml-homework"])
        self._show_assignment()
        responses = [self._new_student, self._new_name, self._new_assignment, self._ask]
        for box, action in zip(boxes, responses, strict=True):
            box.observe(lambda _change, action=action: self._listening and action(), "value")
        self.page.keep("homework", self._restore)
        self.page.observe(lambda change: self._follow(change.new), "address")

    def load(self, name: str, content: bytes) -> None:
        """Go on from a saved sheet, or take up an assignment's file."""
        try:
            if name.lower().endswith(".txt") and b"{" not in content[:8]:
                self._open(self._paper_for(Assignment.from_text(content)))
            else:
                self._take(Sheet.from_json(content))
        except ValueError as error:
            self._complain(f"{name[:80]}: {error}")

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        return {**super()._repr_mimebundle_(**kwargs), "text/plain": self._words}

    def _complain(self, sentence: object) -> None:
        self._problem.value = escaped(sentence)

    @contextlib.contextmanager
    def _filling_in(self) -> Iterator[None]:
        """What the card puts in its own boxes is no act of the student's."""
        self._listening = False
        try:
            yield
        finally:
            self._listening = True

    # The assignment

    def _paper_for(self, assignment: Assignment) -> Paper:
        return Paper(assignment, course_above(Path.cwd()))

    def _follow(self, address: str) -> None:
        try:
            if (assignment := Assignment.from_link(address)).questions:
                self._open(self._paper_for(assignment))
        except ValueError as error:
            self._paper, self._settled = None, True
            self._show_assignment()
            self._clear()
            self._complain(_("This link's assignment cannot be opened. {reason}", reason=error))

    def _new_assignment(self) -> None:
        try:
            chosen = self._records.assignments.get(self._assignment.value, Assignment())
            self._open(self._paper_for(chosen))
        except ValueError as error:
            self._show_assignment()
            self._complain(error)

    def _open(self, paper: Paper) -> None:
        self._paper, self._settled = paper, True
        self._records.keep_assignment(paper.assignment)
        self._show_assignment()
        self._complain("")
        if identity(self._student.value):
            self._start()

    def _show_assignment(self) -> None:
        assignment = self._paper.assignment if self._paper else Assignment()
        known = {name: each.label for name, each in self._records.assignments.items()}
        if assignment.questions:
            known[field_of(assignment)] = assignment.label
        with self._filling_in():
            options = [(label, name) for name, label in known.items()]
            self._assignment.options = [*options, (Assignment().label, "")]
            self._assignment.value = field_of(assignment) if self._paper else None
        self._title.value = escaped(assignment.label if assignment.questions else _("Homework"))
        for box, shown in ((self._assignment, known), (self._lesson, not assignment.questions)):
            (box.remove_class if shown else box.add_class)("ml-hidden")

    # The student

    def _new_student(self) -> None:
        name = self._records.name_of(self._student.value, tidy(self._name.value))
        self._records.keep({"name": name})
        with self._filling_in():
            self._name.value = name
        self._start()

    def _new_name(self) -> None:
        if self.sheet and self._paper:
            self._start(afresh=False)

    def _restore(self, fields: Mapping[str, str]) -> None:
        """Another tab may save for another student, and this one stays as it is."""
        self._records = Records(fields, self.page.remember)
        if not (self.sheet and fields):
            student, lessons = fields.get("student", ""), self._lesson.options
            with self._filling_in():
                self._student.value = student
                self._name.value = self._records.name_of(student, fields.get("name", ""))
                self._lesson.value = next(
                    (n for n in lessons if n == fields.get("lesson")), lessons[0]
                )
        if not self._settled:
            with contextlib.suppress(ValueError):  # it stays in the menu, and choosing it says why
                self._paper, self._settled = self._paper_for(self._records.last), True
        self._show_assignment()
        if identity(self._student.value):
            self._start(save=False)
        elif self._paper:
            self._clear()

    def _take(self, loaded: Sheet) -> None:
        """An answer given here stays, unless only the sheet's is right."""
        its = self._paper_for(loaded.assignment)
        seed = its.seed(loaded.student)
        here = Sheet(loaded.student, "", self._records.answers[seed])
        mine, theirs = here.marks(its), loaded.marks(its)
        keys = {saved: key for key, saved in loaded.given(its).items()}
        for saved, typed in loaded.answers.items():
            time = loaded.times.get(saved, "")
            if (key := keys.get(saved)) and theirs[key] > mine.get(key, -1):
                self._records.keep_answer(seed, its.slot(key), typed, time)
            elif not key and typed.strip() and not here.answers.get(saved):
                self._records.keep_answer(seed, saved, typed, time)
        paper = self._paper if self._paper and self._paper.assignment.questions else its
        name = loaded.name or self._records.name_of(loaded.student, "")
        self._records.keep_assignment(its.assignment, opened=False)
        self._records.keep_assignment(paper.assignment)
        self._records.keep({"student": loaded.student, "name": name})
        self._records.keep_name(loaded.student, name)
        with self._filling_in():
            self._student.value, self._name.value = loaded.student, name
        self._open(paper)
        if field_of(its.assignment) != field_of(paper.assignment):
            words = _(
                "That sheet is for “{other}”. Its answers are kept: to see them, choose it as the "
                "assignment.",
                other=its.assignment.label,
            )
            self._complain(words)

    # The questions

    def _start(self, afresh: bool = True, save: bool = True) -> bool:
        if not (paper := self._paper):
            return False
        student, name = tidy(self._student.value), tidy(self._name.value)
        seed = paper.seed(student)
        answers, times = self._records.answers[seed], self._records.times[seed]
        try:
            self.sheet = Sheet(student, name, answers, times, paper.assignment)
        except ValueError as error:
            self._clear()
            self._complain(error)
            return False
        if save:
            self._records.keep_name(student, name)
        self._complain("" if any(answers.values()) else self._elsewhere(seed))
        if afresh:
            self._ask()
        self._tally()
        return True

    def _clear(self) -> None:
        self.sheet = None
        self._problem.value = self._score.value = ""
        replace(self._questions, [])

    def _elsewhere(self, seed: str) -> str:
        """Where this term's answers are, for a student who has changed the ID after answering."""
        if not (others := self._records.others_in_term(seed)):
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
                key
                for key in paper.sources
                if paper.assignment.questions or lesson_of(key) == self._lesson.value
            ]
            heard = partial(self._record, paper.seed(sheet.student))
            replace(self._questions, list(asking.cards(sheet, paper, keys, heard)))

    def _record(self, seed: str, slot: str, typed: str) -> None:
        if typed != self._records.answers[seed].get(slot, ""):
            self._records.keep_answer(seed, slot, typed, sheets.now())
            if self.sheet:
                self._records.keep_name(self.sheet.student, self.sheet.name)
            self._tally()

    def _tally(self) -> None:
        if not ((sheet := self.sheet) and (paper := self._paper)):
            return
        marks = sheet.marks(paper)
        counts = {"answered": len(marks), "total": len(paper.sources), "right": sum(marks.values())}
        if paper.assignment.questions:
            score = _("Answered {answered} of {total}; {right} right.", **counts)
        else:
            score = _("Answered {answered} of {total} in all the lessons; {right} right.", **counts)
        who = f"{sheet.student} ({sheet.name})" if sheet.name else sheet.student
        whose = _("Questions for {student}.", student=who)
        self._score.value = f"<b>{escaped(whose)}</b> {score}"

    def _download(self) -> None:
        if not (self._start(afresh=not self.sheet) and self.sheet and self._paper):
            return
        if (sheet := self.sheet.only_for(self._paper)).answers:
            self.page.download(sheet.file_name, sheet.to_json().encode())
        else:
            empty = _("The sheet is empty, so it was not downloaded.")
            self._problem.value = f"{escaped(empty)} {self._problem.value}"
