"""What a lecturer sets, as a text file and as a link.

file  title: Week 3
      term: 2027-1
      questions: 2, 3a, 3.best_weapon, 20q1
link  …/homework.ipynb?questions=2,3a,3.best_weapon,20q1&places=20q1:twice&term=2027-1&version=2

`places` says which question was at a place when it was set. Version 1 has neither places nor names.
"""

import re
import textwrap
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, urlencode, urlsplit

from epimodels.i18n import _
from epimodels.support.checks import unknown
from epiwidgets.cards import file_formats

VERSION = 2
MAX_BYTES, MAX_NAMES, MAX_TEXT = 10_000, 100, 200
# A lesson, and which question: by its letter, its place or its name.
NAME = re.compile(r"(0|[1-9]\d{0,2})([a-z]|q[1-9]\d?|\.[a-z0-9_]{1,64})?", re.ASCII)
PIN = re.compile(r"((0|[1-9]\d{0,2})q[1-9]\d?):([a-z0-9_]{1,64})", re.ASCII)
FIELDS = {name: name for name in ("title", "term", "questions", "places", "version")}
ALSO = {"lessons": "questions", "licoes": "questions", "questoes": "questions"} | {
    "titulo": "title",
    "semestre": "term",
    "versao": "version",
}


@dataclass(frozen=True)
class Assignment:
    """With no `questions`, it is all of the course's homework."""

    questions: tuple[str, ...] = ()
    term: str = ""
    title: str = ""
    places: Mapping[str, str] = field(default_factory=dict, compare=False)  # 20q1 is 20.twice

    @classmethod
    def from_text(cls, saved: str | bytes) -> "Assignment":
        if len(saved) > MAX_BYTES:
            raise ValueError(
                _("The file is larger than the limit of {size:g} MB.", size=MAX_BYTES / 1e6)
            )
        fields: dict[str, str] = {}
        for line in map(str.strip, file_formats.decoded(saved).splitlines()):
            if line and not line.startswith("#"):
                word, _colon, value = line.partition(":")
                plain = unicodedata.normalize("NFKD", word).encode("ascii", "ignore").decode()
                if not (name := (FIELDS | ALSO).get(plain.strip().lower())):
                    raise ValueError(unknown(_("setting"), word[:40], list(FIELDS)))
                listed = name in ("questions", "places")
                fields[name] = f"{fields.get(name, '')} {value}" if listed else value
        return cls.from_fields(fields)

    @classmethod
    def from_link(cls, address: str) -> "Assignment":
        query = dict(parse_qsl(urlsplit(address[: 10 * MAX_BYTES]).query, keep_blank_values=True))
        return cls.from_fields(query) if "questions" in query else cls()

    @classmethod
    def from_fields(cls, fields: Mapping[str, str]) -> "Assignment":
        version, listed, term, title, pinned = (
            file_formats.text(fields.get(name, "")).strip()
            for name in ("version", "questions", "term", "title", "places")
        )
        file_formats.require_version(
            int(version[:9]) if version.isdecimal() else version or 1, VERSION
        )
        names = tuple(dict.fromkeys(re.findall(r"[^\s,;]+", listed.lower())))
        if not 1 <= len(names) <= MAX_NAMES:
            raise ValueError(
                _("An assignment needs a line such as “questions: 2, 3a”, with up to 100 names.")
            )
        pins = {word: PIN.fullmatch(word) for word in re.findall(r"[^\s,;]+", pinned)}
        wrong = [name for name in names if not NAME.fullmatch(name)]
        if wrong := wrong or [word for word, pin in pins.items() if not pin]:
            raise ValueError(
                _(
                    "{name!r:.20} names no question. Write 2 for a lesson, 2a for its homework, "
                    "or a name from the answer key, such as 2.threshold.",
                    name=wrong[0],
                )
            )
        if not all(len(text) <= MAX_TEXT and text.isprintable() for text in (term, title)):
            raise ValueError(
                _("The title and the term must be plain text of up to 200 characters.")
            )
        places = {pin[1]: f"{pin[2]}.{pin[3]}" for pin in pins.values() if pin}
        return cls(names, term, title, places)

    @property
    def label(self) -> str:
        """What a student or a lecturer knows it by."""
        if not self.questions:
            return _("Practice for every lesson")
        listed = textwrap.shorten(", ".join(self.questions), 40, placeholder="…")
        title = self.title or _("Homework: {questions}", questions=listed)
        return " · ".join(filter(None, [title, self.term]))

    def fields(self) -> dict[str, str]:
        pins = ",".join(f"{place}:{name.partition('.')[2]}" for place, name in self.places.items())
        every = {"questions": ",".join(self.questions), "places": pins}
        every |= {"term": self.term, "title": self.title}
        return {name: value for name, value in every.items() if value}

    def link(self, page: str) -> str:
        """In the earliest version that can say it, so that more servers open it."""
        named = self.places or any("." in key for key in self.questions)
        query = urlencode(self.fields() | {"version": VERSION if named else 1}, safe=",:")
        return f"{page}{'&' if '?' in page else '?'}{query}"
