"""Drawn explanations. Words stay outside the drawing, so that they wrap and can be read aloud."""

import base64
import html
import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from epimodels.support.palette import INK
from epiwidgets.cards.text import prose
from epiwidgets.drawing.figures import placed, sprites

SANS = "-apple-system, 'Segoe UI', Roboto, Arial, sans-serif"
SIZE = (150, 100)  # of a step's drawing


class Step(NamedTuple):
    drawing: str  # the inside of an SVG
    title: str
    words: str
    size: tuple[int, int] = SIZE


class Illustration:
    """Drawings side by side, each over its words. On a narrow page they go onto more rows."""

    def __init__(self, *steps: Step) -> None:
        self.steps: Sequence[Step] = steps

    def _repr_html_(self) -> str:
        wide = max(step.size[0] for step in self.steps)
        least = (
            f"{wide}px, 100%"
            if wide > SIZE[0]
            else f"{200 if len(self.steps) > 4 else wide}px, 47%"
        )
        columns = f"repeat(auto-fit, minmax(min({least}), 1fr))"
        look = f"display: grid; grid-template-columns: {columns}; gap: 16px 14px; margin: 20px 0"
        return (
            f'<div class="ml-illustration" style="{look}; font: 14px/1.4 {SANS}">'
            f"{''.join(map(_step, self.steps))}</div>"
        )

    def __repr__(self) -> str:
        return "\n".join(f"{step.title}: {step.words}" for step in self.steps).replace("*", "")


def crowd(name: str, count: float) -> str:
    """That many figures in a step's drawing. A fraction is a paler one."""
    whole, (wide, tall) = math.ceil(count), SIZE
    columns = whole if whole <= 4 else math.ceil(math.sqrt(1.5 * whole))
    rows = math.ceil(whole / columns)
    pitch = min(wide / columns, tall / rows, 64)
    figures = [
        placed(
            name,
            wide / 2 + pitch * (i % columns - (columns - 1) / 2),
            tall / 2 + pitch * (i // columns - (rows - 1) / 2),
            pitch / 28,
        )
        for i in range(whole)
    ]
    if count < whole:
        figures[-1] = f'<g opacity="{count % 1:.1f}">{figures[-1]}</g>'
    return "".join(figures)


def arrow(x1: float, y1: float, x2: float, y2: float) -> str:
    length, turn = math.hypot(x2 - x1, y2 - y1), math.degrees(math.atan2(y2 - y1, x2 - x1))
    return (
        f'<path d="M0 0H{length:.1f}m-6-4l6 4l-6 4" fill="none" stroke="{INK}" stroke-width="1.5" '
        f'transform="translate({x1} {y1}) rotate({turn:.0f})"/>'
    )


def _words(text: str) -> str:
    """Letters and names between stars are in italics."""
    return re.sub(r"\*(.+?)\*", r"<i>\1</i>", prose(text))


def _step(step: Step) -> str:
    wide, tall = step.size
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {wide} {tall}" '
        f'font-family="{SANS}" font-size="12">{sprites()}{step.drawing}</svg>'
    )
    source = f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"
    name = html.escape(step.title.replace("*", ""))  # Jupyter writes "Image" for an empty one
    look = "display: block; width: 100%; margin: 0 0 6px; border-radius: 8px; background: #f3f5f7"
    return (
        f'<div><img src="{source}" alt="{name}" width="{wide}" style="{look}">'
        f"<b>{_words(step.title)}</b><br>{_words(step.words)}</div>"
    )
