"""The widgets that cards are made of."""

from collections.abc import Sequence
from typing import Any

import ipywidgets as w

from epiwidgets.cards.text import escaped


def styled(kind: Any, classes: str, *arguments: Any, **traits: Any) -> Any:
    """A widget with CSS classes. All looks are in static/cards.css, so layouts are shared."""
    shared = {"layout": _shared(w.Layout)}
    if "style" in kind.class_trait_names():
        shared["style"] = _shared(kind.style.klass)
    traits.setdefault("tooltip", "")  # ipywidgets shows None as "null" over a label
    return kind(*arguments, _dom_classes=classes.split(), **shared, **traits)


def button(label: str, action: Any, classes: str = "") -> w.Button:
    made = styled(w.Button, f"ml-button {classes}", description=label)
    made.on_click(lambda _: action())
    return made


def discard(widget: w.Widget) -> None:
    """Close a widget and all that is in it. Widgets that are only dropped stay alive for ever."""
    own = [getattr(widget, name, None) for name in ("style", "layout")]
    for part in [*getattr(widget, "children", ()), *own]:
        if isinstance(part, w.Widget) and part not in _blanks.values():
            discard(part)
    widget.close()


def replace(box: w.Box, children: Sequence[w.Widget]) -> None:
    old, box.children = box.children, children
    for child in old:
        if child not in children:
            discard(child)


def field(kind: Any, label: str, **traits: Any) -> Any:
    return styled(
        kind, "ml-field", description=escaped(label), description_allow_html=True, **traits
    )


_blanks: dict[type, w.Widget] = {}


def _shared(kind: type) -> w.Widget:
    """Layouts and styles are widgets too, and each one costs the kernel and the page a message."""
    if kind not in _blanks or _blanks[kind].comm is None:
        _blanks[kind] = kind()
    return _blanks[kind]
