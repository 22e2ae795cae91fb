"""An editor that turns typed compartments, parameters and flows into an explorer."""

import re
from collections.abc import Mapping
from functools import partial
from typing import Any

import ipywidgets as w

from epimodels import Model, models
from epimodels.i18n import _
from epiwidgets.cards.page import Page, kept
from epiwidgets.cards.parts import button, discard, replace, styled
from epiwidgets.cards.text import escaped
from epiwidgets.cards.upload import Upload
from epiwidgets.drawing import flow_diagram
from epiwidgets.drawing.canvas import LOCK
from epiwidgets.editor import notation
from epiwidgets.editor.notation import Draft
from epiwidgets.editor.shelf import Shelf
from epiwidgets.explorers.automatic import EFFECTIVE, explore
from epiwidgets.explorers.explorer import Explorer


class Builder(w.VBox):
    """Starts from the first of `examples`. A mistake leaves the text and the last model in place."""

    def __init__(self, examples: Mapping[str, Model] | None = None) -> None:
        self.title = _("Build your own model")
        examples = examples or {"SIR": models.sir}
        drafts = {name: notation.written(model) for name, model in examples.items()}
        self._first = next(iter(drafts.values()))
        hints = Draft(
            _("name = starting number  # label"),
            _("the compartments that carry infection"),
            _("name = value  # label, or # symbol: label"),
            _("name = formula"),
            _(
                "from -> to: individuals per day  # name. Leave one side empty for a birth or a "
                "death. Or write equations, as dI/dt = …"
            ),
        )
        self._fields = [
            styled(
                w.Textarea,
                "ml-field ml-across" if box == "flows" else "ml-field",
                rows=rows,
                description=f"{title} ({hint})",
            )
            for box, title, hint, rows in zip(
                Draft._fields, notation.titles(), hints, (6, 2, 6, 2, 7), strict=True
            )
        ]
        for box, field in zip(Draft._fields, self._fields, strict=True):
            kept(field, box)
        self._examples, self._shelf = set(drafts.values()), Shelf()
        self._typed: dict[str, float] = {}  # the explorer's values, before any slider moved
        self._explorer: Explorer | None = None
        self._problem = styled(w.HTML, "ml-problem ml-live")
        self._diagram, self._result = styled(w.HTML, "ml-diagram"), styled(w.VBox, "")
        self._remarks = styled(w.HTML, "ml-live")
        self._effective = styled(
            w.Checkbox, "", description=_("Draw the effective reproduction number"), indent=False
        )
        self._effective.observe(lambda _change: self._build(keep_sliders=True), "value")
        self._page = styled(Page, "")
        self._page.keep(f"editor/{next(iter(examples.values())).name}", self._restore)
        self._presets = [
            button(name, partial(self._load, draft, name)) for name, draft in drafts.items()
        ]
        self._starts = styled(w.Box, "ml-row")
        actions = [
            button(_("Build"), self._build, "ml-primary"),
            button(_("Download Python"), self._download, "ml-action"),
            button(_("Save as a file"), self._save, "ml-action"),
            Upload(
                _("Open a saved model:"), self.load, self._complain, ".json", notation.MAX_BYTES
            ),
        ]
        compartments, infected, parameters, derived, flows = self._fields
        parts = [
            styled(w.HTML, "ml-title", self.title),
            self._starts,
            styled(w.Box, "ml-fields", [compartments, parameters, infected, derived, flows]),
            styled(w.Box, "ml-row", actions),
            self._page,
            self._problem,
            self._remarks,
            self._diagram,
            self._effective,
            self._result,
        ]
        super().__init__(parts, _dom_classes=["ml-card", "ml-stack", "ml-builder"])
        self._show(self._first, Shelf(origin=next(iter(drafts))))

    @property
    def model(self) -> Model:
        """The last model that was built, as its sliders now have it."""
        if self._explorer is None:
            raise ValueError(_("No model has been built yet."))
        return self._explorer.model

    def load(self, name: str, content: bytes) -> None:
        """Open a model that was saved as a file. The text that it replaces can be had back."""
        try:
            self._load(Draft.from_json(content), name[:40])
        except ValueError as error:
            self._complain(f"{name[:80]}: {error}")

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        shown = self._explorer._repr_mimebundle_() if self._explorer else {}
        return {
            **super()._repr_mimebundle_(**kwargs),
            **{k: v for k, v in shown.items() if "widget" not in k},
        }

    def _draft(self) -> Draft:
        return Draft(*(field.value for field in self._fields))

    def _load(self, draft: Draft, origin: str) -> None:
        """Put other text in the boxes, and set the student's own aside."""
        shelf = self._shelf.swapped(self._draft(), draft, origin, self._examples)
        self._page.remember(draft._asdict() | shelf.fields())
        self._show(draft, shelf)

    def _restore(self, fields: Mapping[str, str]) -> None:
        self._show(
            Draft(*(fields.get(box, text) for box, text in self._first._asdict().items())),
            Shelf.recalled(fields),
        )

    def _show(self, draft: Draft, shelf: Shelf) -> None:
        self._shelf = shelf
        ways_back = [
            button(label, partial(self._load, text, origin), "ml-action")
            for label, (origin, text) in zip(shelf.labels(), shelf.texts, strict=True)
        ]
        replace(self._starts, [*self._presets, *ways_back])
        for field, text in zip(self._fields, draft, strict=True):
            field.value = text
        self._build()

    def _moves(self) -> dict[str, tuple[float, float]]:
        """Each value that a slider has changed: as it was typed, and as it is now."""
        now = self._explorer.values if self._explorer else {}
        return {name: (x, now[name]) for name, x in self._typed.items() if now[name] != x}

    def _build(self, keep_sliders: bool = False) -> bool:
        """A slider that is kept gives way to a number that has been typed since."""
        with LOCK:
            try:
                model = notation.read(self._draft())
                diagram = flow_diagram.diagram(model)
                explorer = explore(model, show=[EFFECTIVE] if self._effective.value else [])
            except ValueError as error:
                self._complain(error)
                return False
            typed, moves = explorer.values, self._moves() if keep_sliders else {}
            if still := {name: x for name, (was, x) in moves.items() if typed.get(name) == was}:
                try:
                    explorer.set(**still)
                except ValueError as error:
                    discard(explorer)
                    self._complain(error)
                    return False
            self._typed = typed
            explorer.linkable = False  # a link holds names and numbers, and never a model
            old, self._explorer = self._explorer, explorer
            self._problem.value, self._diagram.value, self._result.children = (
                "",
                diagram,
                [explorer],
            )
            self._remarks.value = self._remarks_on(model)
            if old:
                discard(old)
            return True

    def _remarks_on(self, model: Model) -> str:
        parts = [f'<p class="ml-doubt">{escaped(doubt)}</p>' for doubt in notation.doubts(model)]
        if notation.has_equations(self._draft()):
            flows = escaped(re.sub("  #.*", "", notation.written(model).flows))
            parts.append(
                f'<p>{_("The equations were read as:")}</p><pre tabindex="0">{flows}</pre>'
            )
        return "".join(parts)

    def _complain(self, sentence: object) -> None:
        self._problem.value = escaped(sentence)

    def _save(self) -> None:
        """With the sliders' values. Unfinished text is saved too."""
        draft = notation.with_values(self._draft(), self._moves())
        self._page.download("my_model.json", draft.to_json().encode())

    def _download(self) -> None:
        if self._build(keep_sliders=True):
            self._page.download("my_model.py", self.model.to_python().encode())
