"""A canvas on a page: one Image widget, redrawn to fit the room that it has."""

import base64
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ipywidgets as w

from epiwidgets.cards.page import Page
from epiwidgets.cards.parts import styled
from epiwidgets.drawing.canvas import LOCK, Canvas, Frame
from epiwidgets.drawing.panel import Panel
from epiwidgets.drawing.scene import Scene

# A browser shows this sooner than bytes, for which it would make an address in another process.
ADDRESS = b"data:image/png;base64,"


class LivePicture:
    def __init__(self, panels: Sequence[Panel]) -> None:
        self.panels = panels
        self.canvas = Canvas(panels)
        self.image = styled(w.Image, "ml-picture", format="url")
        self.page = styled(Page, "")
        self.page.observe(self._resize, "room")
        self.page.observe(self._turn, "part")
        self.frame: Frame = ()
        self._kept: Sequence[Frame] = ()

    def marks(self, scene: Scene) -> Frame:
        return [panel.marks(scene) for panel in self.panels]

    def show(self, frame: Frame, kept: Sequence[Frame] = (), refit: bool = False) -> None:
        with LOCK:
            in_parts = len(self.canvas.parts) > 1
            moved = self.canvas.parts_that_differ(self.frame, frame) if in_parts else []
            self.image.value = ADDRESS + base64.b64encode(self.canvas.png(frame, kept, refit))
            self.frame, self._kept = frame, kept
            if moved and self.page.part not in moved:  # or the control would seem to do nothing
                self.page.part = moved[0]

    def hurry(self) -> None:
        """Let the picture leave now. A kernel sends from a thread, which more work would hold up."""
        sys.stdout.flush()  # this waits for that thread

    @contextmanager
    def undone_on_error(self) -> Iterator[None]:
        frame, kept = self.frame, self._kept
        try:
            yield
        except Exception:
            if frame and self.frame is not frame:
                self.show(frame, kept)
            raise

    def preview(self, text: str) -> dict[str, str]:
        """What stands in for the widget where widgets cannot run."""
        return {"text/plain": text, "image/png": bytes(self.image.value[len(ADDRESS) :]).decode()}

    def _resize(self, change: Any) -> None:
        width, ratio, height = change.new
        width, ratio = int(min(max(width, 260), 1400)), min(max(ratio, 1), 2)
        height = int(min(max(height, 0), 1400))
        old = self.canvas
        if abs(width - old.width) > 2 or (ratio, height) != (old.ratio, old.screen):
            with LOCK:
                self.canvas = Canvas(self.panels, width, ratio, screen=height)
                self.show(self.frame, self._kept)
                self.page.parts, self.page.part = len(self.canvas.parts), 0

    def _turn(self, change: Any) -> None:
        with LOCK:
            self.canvas.turn_to(change.new)
            self.show(self.frame, self._kept)
