"""A lesson run in the present language: its blocks, with what its code shows among them."""

import ast
import inspect
import itertools
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from epiwidgets.explorers.explorer import Explorer
from epiwidgets.lesson import files
from epiwidgets.lesson.blocks import Kind, Prose, Role
from epiwidgets.lesson.notebook import Cell, Lesson, plain
from epiwidgets.lesson.shell import Shell
from epiwidgets.questions import Question


class Block(NamedTuple):
    """`content` is `Prose`, a question, a widget, an `Output`, or `Printed` text."""

    content: Any
    roles: frozenset[Role]
    cell: Cell

    def is_a(self, *kinds: Kind) -> bool:
        return isinstance(self.content, Prose) and self.content.kind in kinds


class Section(NamedTuple):
    heading: str  # the opening has none
    blocks: list[Block]


@dataclass(frozen=True)
class Run:
    lesson: Lesson
    outputs: Mapping[Cell, list[Any]]
    homework: Any  # its HOMEWORK
    files: set[Path]  # that it names, or has read

    @property
    def questions(self) -> list[Question]:
        return [x for shown in self.outputs.values() for x in shown if isinstance(x, Question)]

    def main_line(self) -> list[Section]:
        """Without the title, the fold-outs, and what is for the page alone."""
        sections = [Section("", [])]
        for block in _with_implied_roles(self._blocks()):
            if block.roles & {Role.FOLD, Role.PAGE}:
                continue
            if not block.is_a(Kind.HEADING):
                sections[-1].blocks.append(block)
            elif block.content.text[:2] != "# " or any(s.blocks for s in sections):
                sections.append(Section(plain(block.content.short.lstrip("#")), []))
        return sections

    def _blocks(self) -> list[Block]:
        found = []
        for cell in self.lesson.shown:
            found += [Block(prose, prose.roles, cell) for prose in cell.blocks()]
            found += [Block(shown, cell.roles, cell) for shown in self.outputs.get(cell, [])]
        return found


def run(lesson: Lesson, only: type = object) -> Run:
    """The course's own parts are not made unless they are of the kind `only`."""
    shell, outputs = Shell(), {}
    shell.ast_transformers.append(_Sparing(shell.user_ns, only))
    folder = lesson.path.parent.resolve()
    with shell.working_in(folder), files.watching() as opened:
        for cell in (cell for cell in lesson.shown if cell.kind == "code"):
            try:
                outputs[cell] = shell.run(cell.source)
            except (Exception, SystemExit) as error:
                reason = f"{type(error).__name__}: {error}"
                raise ValueError(f"{lesson.where(cell)}: {reason}") from error
    homework = shell.user_ns.get("HOMEWORK", {})
    return Run(lesson, outputs, homework, files.belonging_to(lesson, opened))


class _Sparing(ast.NodeTransformer):
    """Drops a cell's last line if it is a call such as `lesson.village()`, for a part not wanted."""

    def __init__(self, names: Mapping[str, Any], only: type) -> None:
        self._names, self._only = names, only

    def visit_Module(self, node: ast.Module) -> ast.Module:
        match node.body:
            case [*rest, ast.Expr(ast.Call(ast.Attribute(ast.Name(module), name), [], []))]:
                make = getattr(self._names.get(module), name, None)
                ours = inspect.isfunction(make) and make.__module__.startswith("epiwidgets.course")
                if ours and not issubclass(make.__annotations__["return"], self._only):
                    node.body = [*rest, ast.Pass()]
        return node


def _with_implied_roles(blocks: list[Block]) -> list[Block]:
    """Steps or a question with no role are a task if an answer follows, or an explorer precedes.

    They are an experiment if they are steps, and their section has shown an explorer.
    """
    found: list[Block] = []
    explored = False
    for block, following in itertools.zip_longest(blocks, blocks[1:]):
        explored = isinstance(block.content, Explorer) or (
            explored and not block.is_a(Kind.HEADING)
        )
        steps, implied = block.is_a(Kind.STEPS), None
        asks = block.is_a(Kind.PARAGRAPH) and block.content.short.rstrip("*").endswith("?")
        answered = following and following.is_a(Kind.ANSWER)
        if steps and explored and (answered or isinstance(found[-1].content, Explorer)):
            implied = Role.EXPERIMENT
        elif (steps or asks) and answered:
            implied = Role.ASK
        found.append(
            block._replace(roles=frozenset([implied])) if implied and not block.roles else block
        )
    return found
