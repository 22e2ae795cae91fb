"""Arithmetic read from text through a whitelist over Python's syntax tree.

The text is never run. Code is written afresh from the checked tree, with every name replaced.
"""

import ast
import keyword
import math
import operator
import warnings
from collections.abc import Callable, Collection, Mapping
from typing import Any

from epimodels.i18n import N_, _
from epimodels.support.checks import plain, unknown

MAX_LENGTH = 500
MAX_DEPTH = 50
MAX_EXPONENT = 100

# Each function, with its number of arguments.
FUNCTIONS = dict.fromkeys(["exp", "log", "sqrt", "sin", "cos", "abs", "step"], 1) | {
    "min": 2,
    "max": 2,
}
OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
RESERVED = {"t": N_("time"), "pi": "3.14159…"} | dict.fromkeys(FUNCTIONS, N_("a function"))


def checked_name(typed: object) -> str:
    """The name as an expression will refer to it, if one can."""
    name = plain(typed)
    if not (
        isinstance(name, str) and name.isidentifier() and name[0].isalpha() and len(name) <= 40
    ):
        raise ValueError(
            _(
                "{name!r:.60} cannot be a name. Use up to 40 letters, digits and underscores, "
                "starting with a letter, as in I_H.",
                name=name,
            )
        )
    if keyword.iskeyword(name):
        raise ValueError(
            _("{name!r} is a word of Python's own. Try {value!r}.", name=name, value=name + "_")
        )
    if name in RESERVED:
        raise ValueError(
            _(
                "{name!r} already means {reserved}. Choose another name.",
                name=name,
                reserved=_(RESERVED[name]),
            )
        )
    return name


class Expression:
    """A checked piece of arithmetic. `where` says whose it is, for messages."""

    def __init__(self, text: str | float, where: str) -> None:
        self.text = " ".join(str(text).split())
        try:
            self.tree = _parse(self.text)
            _check(self.tree, depth=1, power=1)
        except ValueError as error:
            shown = self.text if len(self.text) <= 80 else self.text[:80] + "…"
            raise ValueError(
                _("In {where}, {text!r}: {problem}", where=where, text=shown, problem=error)
            ) from None
        self.where = where
        self.names = names_in(self.tree)

    def require(self, known: Collection[str]) -> None:
        """Refuse names outside `known`."""
        if strange := self.names - set(known):
            raise ValueError(
                _(
                    "In {where}, {text!r}: {problem}",
                    where=self.where,
                    text=self.text,
                    problem=unknown(_("quantity"), min(strange), known),
                )
            )

    def renamed(self, names: Mapping[str, str]) -> str:
        """The text with some names swapped for others."""
        if self.names.isdisjoint(names):
            return self.text
        tree = _parse(self.text)
        for node in ast.walk(tree):
            if isinstance(node, ast.Name):
                node.id = names.get(node.id, node.id)
        return ast.unparse(tree)


def operands(node: ast.expr) -> list[ast.expr]:
    """The sub-expressions directly under `node`."""
    match node:
        case ast.BinOp(left, _, right):
            return [left, right]
        case ast.UnaryOp(_, operand):
            return [operand]
        case ast.Call(_, arguments):
            return arguments
    return []


def names_in(node: ast.expr) -> set[str]:
    """Every name that `node` reads, `t` included."""
    if isinstance(node, ast.Name):
        return {node.id} - {"pi"}
    return set().union(*map(names_in, operands(node)))


def surviving_names(node: ast.expr, zeros: Collection[str]) -> set[str] | None:
    """The names that still matter once `zeros` are zero; None if the whole of `node` vanishes."""
    if isinstance(node, ast.Name):
        return None if node.id in zeros else names_in(node)
    parts = [surviving_names(operand, zeros) for operand in operands(node)]
    match node:
        case ast.BinOp(op=ast.Mult()) if None in parts:
            return None
        case ast.BinOp(op=ast.Div()) | ast.UnaryOp() if parts[0] is None:
            return None
        case ast.BinOp(op=ast.Add() | ast.Sub()) if parts == [None, None]:
            return None
    return set().union(*filter(None, parts))


def to_code(node: ast.expr, names: Mapping[str, str], floats: bool = False) -> str:
    """Python for a checked tree, using only floats, plain functions and the values of `names`.

    If those are all `floats`, and none an array, the code can be quicker.
    """
    match node:  # these keep their accuracy as infection, and with it x, goes to zero
        case ast.BinOp(ast.Call(ast.Name("exp"), [x]), ast.Sub(), ast.Constant(1)):
            return f"expm1({to_code(x, names, floats)})"
        case ast.BinOp(ast.Constant(1), ast.Sub(), ast.Call(ast.Name("exp"), [x])):
            return f"(-expm1({to_code(x, names, floats)}))"
    parts = [to_code(operand, names, floats) for operand in operands(node)]
    match node:
        case ast.Constant(int(value) | float(value)):
            return repr(float(value))
        case ast.Name(name):
            return repr(math.pi) if name == "pi" else names[name]
        case ast.UnaryOp(sign):
            return f"(-{parts[0]})" if isinstance(sign, ast.USub) else parts[0]
        case ast.BinOp(ast.Name(), ast.Pow(), ast.Constant(int(power))) if power in (2, 3):
            return f"({' * '.join([parts[0]] * power)})"
        case ast.BinOp(_, ast.Pow(), ast.Constant(int(power))):
            return f"({parts[0]} ** {power})"
        case ast.BinOp(_, ast.Pow()):
            return f"pow({parts[0]}, {parts[1]})"
        case ast.BinOp(_, op):
            return f"({parts[0]} {SIGNS[type(op)]} {parts[1]})"
        case ast.Call(ast.Name("min" | "max" as function)) if floats:  # a call costs ten sums
            a, b = f"a{node.col_offset}", f"b{node.col_offset}"
            beyond = ">" if function == "min" else "<"
            return f"({b} if ({a} := {parts[0]}) {beyond} ({b} := {parts[1]}) else {a})"
        case ast.Call(ast.Name(function)):
            return f"{function}({', '.join(parts)})"
    raise AssertionError(f"unchecked syntax: {ast.dump(node)}")


def _parse(text: str) -> ast.expr:
    if not text:
        raise ValueError(_("it is empty. Write a formula such as gamma * I."))
    if len(text) > MAX_LENGTH:
        raise ValueError(
            _("it is over {limit} characters long. Split it into derived parts.", limit=MAX_LENGTH)
        )
    if "^" in text:
        raise ValueError(_("^ is not a power here. Write ** instead, as in a**2."))
    if "#" in text:
        raise ValueError(_("# has no meaning in a formula."))
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(text, mode="eval").body
    except (SyntaxError, MemoryError, RecursionError):
        if text.count("(") != text.count(")"):
            raise ValueError(_("its brackets do not match.")) from None
        raise ValueError(
            _("this is not arithmetic. Use + - * / **, with * in every product, as in 2 * a * S.")
        ) from None


def _check(node: ast.expr, depth: int, power: float) -> float | None:
    """Refuse anything off the whitelist. Return the value of `node` if it is a plain number.

    `power` is the product of the exponents that enclose `node`.
    """
    if depth > MAX_DEPTH:
        raise ValueError(
            _("it is nested over {limit} deep. Split it into derived parts.", limit=MAX_DEPTH)
        )
    match node:
        case ast.Constant(int(value) | float(value)) if not isinstance(value, bool):
            return _finite(float, value)
        case ast.Name(name):
            if name in FUNCTIONS:
                raise ValueError(_("{name} is a function. Write {name}(…).", name=name))
            return math.pi if name == "pi" else None
        case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
            x = _check(operand, depth + 1, power)
            return -x if x and isinstance(sign, ast.USub) else x
        case ast.BinOp(left, op, right) if type(op) in OPERATORS:
            y = _check(right, depth + 1, power)
            if isinstance(op, ast.Pow):
                power *= max(1, abs(y or 1))
                if power > MAX_EXPONENT:
                    raise ValueError(
                        _("an exponent above {limit} is too large.", limit=MAX_EXPONENT)
                    )
            if isinstance(op, ast.Div) and y == 0:
                raise ValueError(_("it divides by zero."))
            x = _check(left, depth + 1, power)
            return None if x is None or y is None else _finite(OPERATORS[type(op)], x, y)
        case ast.Call(ast.Name(name), arguments, []):
            if name not in FUNCTIONS:
                raise ValueError(
                    _(
                        "{name} is not one of the functions {names}. For a product, write {name} "
                        "* (…).",
                        name=name,
                        names=", ".join(FUNCTIONS),
                    )
                )
            if len(arguments) != FUNCTIONS[name]:
                wanted = [_("one argument"), _("two arguments")][FUNCTIONS[name] - 1]
                raise ValueError(_("{name} takes {wanted}.", name=name, wanted=wanted))
            for argument in arguments:
                _check(argument, depth + 1, power)
            return None
        case ast.Tuple():
            raise ValueError(
                _("a comma is not allowed here. Write decimals with a point, as in 0.5.")
            )
    raise ValueError(_("only numbers, names, + - * / ** and functions such as exp(…) are allowed."))


def _finite(function: Callable[..., float], *arguments: float) -> float:
    try:
        value = function(*arguments)
    except (ArithmeticError, ValueError):
        value = math.nan
    if not math.isfinite(value):
        raise ValueError(_("it holds a number that is too large or undefined."))
    return value
