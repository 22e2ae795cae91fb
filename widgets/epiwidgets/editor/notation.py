"""A model as five short pieces of text, for people who do not write Python.

compartments  S = 990  # Susceptible
infected      E I
parameters    gamma = 1/10  # Recovery rate
derived       N = S + I + R
flows         S -> I: beta * S * I / N  # infection

A flow may end in ", infection=True" or False. The flows may instead be equations, as dS/dt = ….
A label may begin with a symbol for the equations, as in "habitat = 90  # H: Breeding sites".
"""

import contextlib
import math
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeVar

from epimodels import Compartment, Flow, Model, Parameter, introspection
from epimodels.i18n import _
from epimodels.support.checks import plain, unknown
from epimodels.support.literals import literal
from epimodels.support.palette import symbol
from epiwidgets.cards import file_formats
from epiwidgets.cards.text import readings

T = TypeVar("T")
MAX_LINES = {"compartments": 30, "parameters": 60, "derived": 30, "flows": 90}
MAX_CHARACTERS = 10_000
VERSION = 1
MAX_BYTES = 1_000_000


class Draft(NamedTuple):
    compartments: str
    infected: str
    parameters: str
    derived: str
    flows: str

    def to_json(self) -> str:
        return file_formats.packed("model", VERSION, **self._asdict())

    @classmethod
    def from_json(cls, text: str | bytes) -> "Draft":
        content = file_formats.unpacked(text, "model", VERSION, MAX_BYTES)
        return cls(*(file_formats.text(content.get(box)) for box in cls._fields))


def titles() -> Draft:
    return Draft(
        _("Compartments"), _("Infected"), _("Parameters"), _("Derived quantities"), _("Flows")
    )


def written(model: Model) -> Draft:
    """The text that `read` turns back into `model`, less its units, ranges and sources."""

    def entry(name: str, value: float, label: str) -> str:
        return f"{name} = {literal(float(f'{value:.6g}'))}{comment(name, label)}"

    def comment(name: str, label: str = "") -> str:
        letter, meaning = model.symbols.get(name, (name, ""))
        words = ("" if letter == name else f"{letter}: ") + _(meaning or label)
        return f"  # {words}" if words else ""

    return Draft(
        "\n".join(entry(c.name, c.initial, c.label) for c in model.compartments.values()),
        " ".join(introspection.infected(model)),
        "\n".join(entry(p.name, p.value, p.label) for p in model.parameters.values()),
        "\n".join(f"{name} = {text}{comment(name)}" for name, text in model.derived.items()),
        "\n".join(_flow_line(flow) for flow in model.flows),
    )


def read(draft: Draft) -> Model:
    """The model, or a ValueError that says which line to mend and how."""
    for title, text in zip(titles(), draft, strict=True):
        if len(text) > MAX_CHARACTERS:
            raise ValueError(
                _("{box}: the limit is {most:,} characters.", box=title, most=MAX_CHARACTERS)
            )
    infected = [*map(plain, re.findall(r"[^\s,;]+", draft.infected))]

    symbols: dict[str, tuple[str, str]] = {}

    def labelled(name: str, comment: str) -> str:
        """The label, less any symbol that it begins with."""
        letter, colon, label = map(str.strip, comment.partition(":"))
        if colon and letter.isidentifier() and len(symbol(letter)[0]) == 1:
            symbols[name] = (letter, label)
            return label
        return comment

    def definition(line: str, label: str) -> tuple[str, str]:
        name, formula = _assignment(line, "N = S + I + R")
        if labelled(name, label):
            symbols.setdefault(name, (name, label))
        return name, formula

    def compartment(line: str, label: str) -> Compartment:
        name, value = _assignment(line, "S = 990")
        return Compartment(name, labelled(name, label), _number(value), infected=name in infected)

    def parameter(line: str, label: str) -> Parameter:
        name, value = _assignment(line, "gamma = 0.1")
        size = _number(value)
        return Parameter(name, size, labelled(name, label), valid="any" if size < 0 else None)

    compartments = _lines(draft, "compartments", compartment)
    for name in infected:
        if name not in (names := [c.name for c in compartments]):
            raise ValueError(f"{titles().infected}: {unknown(_('compartment'), name, names)}")
    derived = _lines(draft, "derived", definition)
    for index, (name, _formula) in enumerate(derived):
        if name in dict(derived[:index]):
            raise ValueError(_("{box}: {name} is defined twice.", box=titles().derived, name=name))
    parameters = _lines(draft, "parameters", parameter)
    if has_equations(draft):
        sides = _lines(draft, "flows", _equation)
        _require_one_each([name for name, _side in sides], [c.name for c in compartments])
        flows = introspection.flows_of(dict(sides), compartments, parameters, dict(derived))
    else:
        flows = _lines(draft, "flows", _flow)
    declared = {"t", *dict(derived), *(c.name for c in compartments), *(p.name for p in parameters)}
    model = Model(
        _("My model"),
        compartments=compartments,
        parameters=parameters,
        derived=dict(derived),
        flows=flows,
        symbols={n: pair for n, pair in symbols.items() if pair[0] == n or pair[0] not in declared},
    )
    introspection.require_no_drains(model)
    return model


def with_values(draft: Draft, moves: Mapping[str, tuple[float, float]]) -> Draft:
    """The text with each name's number changed from one value to another, where it still has the first."""

    def moved(line: re.Match[str]) -> str:
        with contextlib.suppress(ValueError):
            if (move := moves.get(plain(line["name"]))) and _number(line["value"]) == move[0]:
                return f"{line['left']}{literal(float(f'{move[1]:.12g}'))}"
        return line[0]

    form = re.compile(r"^(?P<left>[ \t]*(?P<name>\w+)[ \t]*=[ \t]*)(?P<value>[^#\n]*[^#\s])", re.M)
    return draft._replace(
        compartments=form.sub(moved, draft.compartments),
        parameters=form.sub(moved, draft.parameters),
    )


def has_equations(draft: Draft) -> bool:
    sides = (line.partition("=")[0].strip() for line in draft.flows.splitlines() if "=" in line)
    return any(introspection.DERIVATIVE.fullmatch(side) for side in sides)


def doubts(model: Model) -> list[str]:
    """A sentence for whoever is left out of the infected, or out of a total, N or N_…."""
    found = []
    if carriers := introspection.unmarked(model):
        found.append(
            _(
                "Add {names} to the box “{box}”. It must list all who carry the infection, even "
                "if they cannot pass it on yet.",
                names=", ".join(carriers),
                box=titles().infected,
            )
        )
    for name, formula in model.derived.items():
        added = {plain(term.strip(" ()")) for term in str(formula).split("+")}
        if re.fullmatch(r"N(_\w+|[\dhvmHVM])?", name) and added <= model.initial.keys():
            kin = [
                n for group in introspection.populations(model) if added & set(group) for n in group
            ]
            if missing := [n for n in kin if n not in added]:
                found.append(
                    _(
                        "{total} leaves out {names}. If they are alive and among the rest, add "
                        "them to it.",
                        total=name,
                        names=", ".join(missing),
                    )
                )
    return found


def _lines(draft: Draft, box: str, make: Callable[[str, str], T]) -> list[T]:
    parts, title = [], getattr(titles(), box)
    for number, line in enumerate(getattr(draft, box).splitlines(), 1):
        content, _hash, label = line.partition("#")
        if content.strip():
            try:
                parts.append(make(content.strip(), label.strip()[:100]))
            except ValueError as error:
                raise ValueError(
                    _("{box}, line {line}: {error}", box=title, line=number, error=error)
                ) from None
    if len(parts) > MAX_LINES[box]:
        raise ValueError(_("{box}: the limit is {most} lines.", box=title, most=MAX_LINES[box]))
    return parts


def _assignment(line: str, example: str) -> tuple[str, str]:
    name, equals, value = line.partition("=")
    if not equals:
        raise ValueError(_("write a name, = and a value, as in {example}.", example=example))
    return plain(name.strip()), value.strip()


def _number(text: str) -> float:
    """A point is always a decimal point here, as it is in the formulae."""
    values = [] if text.endswith("%") else readings(text)
    if not values and re.fullmatch(r"[\w.(+-].*[-+*/^(].*", text):
        if (value := introspection.constant(text)) is None:
            raise ValueError(
                _(
                    "“{text}” depends on other quantities. Write its number, or if it is a "
                    "parameter, move the line to {box}.",
                    text=text[:40],
                    box=titles().derived,
                )
            )
        values = [value] if math.isfinite(value) else []
    if not values:
        raise ValueError(
            _("“{text}” is not a number. Write one such as 0.25 or 1/4.", text=text[:40])
        )
    if len(values) > 1 and "," in text:
        raise ValueError(
            _("“{text}” could mean two things. Write it without the comma.", text=text)
        )
    return values[0]


def _flow(line: str, label: str) -> Flow:
    route, colon, rate = line.partition(":")
    ends = re.split(r"-+>|→", route)
    if not colon or len(ends) != 2:
        raise ValueError(_("write a flow as FROM -> TO: rate, as in I -> R: gamma * I."))
    source, target = (end.strip() or None for end in ends)
    rate, *mark = re.split(r",\s*infection\s*=\s*(True|False)\s*$", rate, flags=re.I)
    return Flow(
        source, target, rate.strip(), label, infection=mark[0].lower() == "true" if mark else None
    )


def _flow_line(flow: Flow) -> str:
    mark = "" if flow.infection is None else f", infection={flow.infection}"
    return (
        f"{flow.source or ''} -> {flow.target or ''}: {flow.rate}{mark}  # {_(flow.name)}".lstrip()
    )


def _equation(line: str, _label: str) -> tuple[str, str]:
    left, equals, right = line.partition("=")
    if not (equals and introspection.DERIVATIVE.fullmatch(left.strip())):
        raise ValueError(
            _("other lines are equations, so write this as one too, as in dR/dt = gamma * I.")
        )
    return introspection.subject(left), right.strip()


def _require_one_each(subjects: list[str], compartments: list[str]) -> None:
    for name in compartments:
        if (count := subjects.count(name)) != 1:
            raise ValueError(
                _(
                    "{box}: {name} has {count} equations, and needs one.",
                    box=titles().flows,
                    name=name,
                    count=count,
                )
            )
