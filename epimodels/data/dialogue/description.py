"""How a file is to be read: each part as the user gave it, or else as it was guessed."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

from epimodels.data.dialogue.report import Ambiguity, Report, plain, quoted
from epimodels.i18n import _
from epimodels.support.literals import literal

T = TypeVar("T")

# The keywords that every reader takes
SHARED = {"member", "sheet", "encoding", "separator", "header", "decimal"}
SHARED |= {"date", "dated", "dayfirst", "year", "weeks", "period", "place", "where", "repeats"}


class Part(NamedTuple):
    """One decision about a file. `options` maps a label to a value for `keyword`."""

    keyword: str
    label: str
    options: dict[str, Any]
    value: Any
    column: str | None = None  # for `where`, which has a part for each column


class Description:
    """A reader settles each part here before it acts on it, so none is beyond overruling."""

    def __init__(self, choices: Mapping[str, Any], **own: Any) -> None:
        if strange := choices.keys() - SHARED:
            raise TypeError(_("The readers have no keyword {name}.", name=quoted(min(strange))))
        self.given = {name: x for name, x in {**choices, **own}.items() if x is not None}
        self.parts: list[Part] = []
        self.preview: list[tuple[int, list[str]]] = []  # the first rows, with their line numbers
        self.report = Report()
        self.in_menus = False  # whether the user sees each part as a menu, and writes no keywords

    def settle(
        self, keyword: str, label: str, options: Mapping[str, Any], guess: Any, question: str = ""
    ) -> Any:
        """The user's choice, or else the guess. With neither, ask the `question`."""
        value = self.given.get(keyword, guess)
        if value is None:
            raise Ambiguity(question, keyword, options)
        return self.record(keyword, label, options, value)

    def pick(
        self, keyword: str, label: str, options: Mapping[str, Any], guess: Any, question: str = ""
    ) -> Any:
        """As `settle`, where nothing but one of the options will do."""
        if keyword in self.given and self.given[keyword] not in list(options.values()):
            wrong = _(
                "{keyword} cannot be {value}.", keyword=keyword, value=quoted(self.given[keyword])
            )
            raise Ambiguity(wrong, keyword, options)
        return self.settle(keyword, label, options, guess, question)

    def record(
        self,
        keyword: str,
        label: str,
        options: Mapping[str, Any],
        value: T,
        column: str | None = None,
    ) -> T:
        known = value in list(options.values())
        self.parts = [p for p in self.parts if (p.keyword, p.column) != (keyword, column)]
        self.parts.append(
            Part(
                keyword, label, {**options, **({} if known else {str(value): value})}, value, column
            )
        )
        return value

    def advice(self, keyword: str, value: Any = None) -> str:
        """How the user can overrule a part, or give it `value`, as the end of a sentence."""
        if not self.in_menus:
            if value is None:
                return _("set {keyword}", keyword=keyword)
            return _("say {keyword}={value}", keyword=keyword, value=literal(value))
        part = next(part for part in self.parts if part.keyword == keyword)
        if value is None:
            return _("change {menu} above", menu=quoted(part.label))
        option = next(label for label, each in part.options.items() if each == value)
        return _("choose {option} under {menu}", option=quoted(option), menu=quoted(part.label))

    def keywords(self) -> dict[str, Any]:
        """What would read the file in the same way again, with nothing left to guess."""
        where = {part.column: part.value for part in self.parts if part.column is not None}
        others = {part.keyword: part.value for part in self.parts if part.column is None}
        return others | ({"where": where} if where else {})


def named(name: object, among: Iterable[str], keyword: str) -> str:
    """The header that the user means by `name`."""
    headers = list(among)
    matches = [n for n in headers if n == name] or [
        n for n in headers if plain(n) == plain(str(name))
    ]
    if not matches:
        raise Ambiguity(
            _("There is no column called {name}.", name=quoted(name)), keyword, listed(headers)
        )
    return matches[0]


def listed(values: Iterable[str]) -> dict[str, str]:
    """Options that are their own labels."""
    return {value or _("(blank)"): value for value in values}
