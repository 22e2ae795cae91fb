"""Grading 300 sheets of all the homework, against making each question twice for each student."""

import contextlib
import tempfile
from collections.abc import Iterator
from pathlib import Path
from unittest import mock

from epiwidgets.course.homework.paper import Paper
from epiwidgets.course.homework.sheets import Sheet
from epiwidgets.kit.grading import grade
from harness import Result, fastest

STUDENTS = [f"2027.{number:03}" for number in range(300)]


def _afresh(paper: Paper, student: str, key: str, saved: str) -> bool:
    """Once to merge a student's sheets, and once to mark them."""
    verdicts = [paper.question(student, key).check_saved(saved) for _twice in range(2)]
    return bool(verdicts[-1].right)


@mock.patch.object(Paper, "is_right", _afresh)
def baseline(folder: Path) -> None:
    grade(folder)


def measure() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as name, contextlib.chdir(name):
        for student in STUDENTS:
            sheet = Sheet(student, "", dict.fromkeys(Paper().sources, "2,5"))
            Path(sheet.file_name).write_text(sheet.to_json(), encoding="utf-8")
        times = fastest(lambda: grade(Path(name)), lambda: baseline(Path(name)), rounds=1)
    yield Result("Grade 300 sheets of 30 answers", *times, faster=10)
