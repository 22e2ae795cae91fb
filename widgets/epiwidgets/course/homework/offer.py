"""The questions of one lesson that an assignment can set, and their names."""

import dataclasses
import itertools
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from epimodels.i18n import _, language
from epiwidgets.course.contents import FRONT_PAGE, LESSONS
from epiwidgets.course.homework.places import PLACES
from epiwidgets.lesson import notebook
from epiwidgets.lesson.running import run
from epiwidgets.questions import Question

Source = tuple[Callable[..., Question], Mapping[str, Sequence[Any]]]  # a maker, and its values
BANK: dict[str, Source] = {
    f"{lesson.number}{letter}": variants
    for lesson in LESSONS
    for letter, variants in lesson.module.HOMEWORK.items()
}
SHIPPED = {lesson.number: lesson for lesson in [FRONT_PAGE, *LESSONS]}


@dataclasses.dataclass(frozen=True)
class Offer:
    number: int
    homework: dict[str, Source]  # as 3a
    page: dict[str, Question]  # by name, as 3.best_weapon, in order
    places: dict[str, str]  # the name at each place, as 3q2
    counted: bool  # if so, a place means another question once one is put in above it

    def question(self, name: str) -> Question | None:
        """From the page, or else one of the course's that has left it."""
        if name in self.page or self.number not in SHIPPED:
            return self.page.get(name)
        make: Any = getattr(SHIPPED[self.number].module, name.partition(".")[2], None)
        kind = getattr(make, "__annotations__", {}).get("return")
        return make() if isinstance(kind, type) and issubclass(kind, Question) else None


def offer(lesson: notebook.Lesson | None, number: int) -> Offer:
    """With no `lesson`, the course's own of that number stands in."""
    ran = run(lesson, only=Question) if lesson else None
    declared = _checked(ran.homework) if ran else {}
    homework = {f"{number}{letter}": source for letter, source in declared.items()}
    ours = number in SHIPPED and (not lesson or lesson.path.name == SHIPPED[number].notebook)
    if ours:
        homework = {key: BANK[key] for key in BANK if notebook.number_of(key) == number} | homework
    page: dict[str, Question] = {}
    for question in ran.questions if ran else []:
        name = f"{number}.{_name(question, number)}"
        repeats = (f"{name}_{count}" for count in itertools.count(2))
        page[next(n for n in itertools.chain([name], repeats) if n not in page)] = question
    # A copy from before the record has no such mark, and its places mean what they always did there.
    if (
        ours
        and number in PLACES
        and (not lesson or notebook.FORMAT.keys() <= lesson.metadata.keys())
    ):
        return Offer(number, homework, page, PLACES[number], counted=False)
    places = {f"{number}q{place}": name for place, name in enumerate(page, 1)}
    return Offer(number, homework, page, places, counted=True)


def lesson_in(root: Path | None, number: int) -> notebook.Lesson | None:
    """In the present language if it is there, since a lecturer may have written only one."""
    folders = (
        [root / "lessons" / language(), root / "lessons", *root.glob("lessons/??")] if root else []
    )
    for folder in folders:
        paths = sorted(folder.glob(notebook.NUMBERED))
        found = [path for path in paths if notebook.number_of(path.name) == number]
        if len(found) > 1:
            raise ValueError(
                _(
                    "{names} have the same number. Rename one.",
                    names=", ".join(p.name for p in found),
                )
            )
        if found:
            return notebook.read(found[0])
    if number not in SHIPPED:
        raise ValueError(_("This copy of the course has no lesson {number}.", number=number))
    return None


def _name(question: Question, number: int) -> str:
    """Its key. With none, its first words and their fingerprint, which last until it is reworded."""
    own = f"{SHIPPED[number].name}." if number in SHIPPED else ""
    if key := "_".join(_words(question.key.removeprefix(own)))[:60]:
        return key
    return "_".join([*_words(question.prompt)[:3], *_words(question.name[:4])])[-60:] or "question"


def _words(text: str) -> list[str]:
    unaccented = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.findall("[a-z0-9]+", unaccented.lower())


def _checked(declared: Any) -> dict[str, Source]:
    try:
        if all(
            re.fullmatch("[a-z]", letter)
            and isinstance(make(**{name: values[0] for name, values in choices.items()}), Question)
            for letter, (make, choices) in declared.items()
        ):
            return dict(declared)
    except (TypeError, ValueError, AttributeError, LookupError):
        pass
    raise ValueError(
        _(
            "HOMEWORK must map each letter to a function that makes a question, and to the lists "
            "of values for its arguments."
        )
    )
