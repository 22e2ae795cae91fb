"""A picture handed to pyplot, for a student's own program. No page uses pyplot."""

from collections.abc import Sequence
from typing import Any

from epiwidgets.drawing.canvas import Canvas, Frame
from epiwidgets.drawing.panel import Panel


def figure(panels: Sequence[Panel], frame: Frame, kept: Sequence[Frame]) -> Any:
    from matplotlib import pyplot

    canvas = Canvas(panels)
    canvas.png(frame, kept)
    for plot in canvas.plots:
        for artist in plot.artists:
            artist.set_animated(False)
    drawn: Any = lambda **_options: canvas.figure  # noqa: E731
    return pyplot.figure(FigureClass=drawn)
