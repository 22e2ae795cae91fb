"""An editor that turns typed compartments, parameters and flows into an explorer."""

import re
from collections.abc import Mapping
from functools import partial
from typing import Any

import ipywidgets as w

from epimodels import Model, models
from epimodels.i18n import _
from epiwidgets.cards.page import Page, kept
from epiwidgets.cards.parts import button, discard, styled
from epiwidgets.cards.text import escaped
from epiwidgets.cards.upload import Upload
from epiwidgets.drawing import flow_diagram
from epiwidgets.drawing.canvas import LOCK
from epiwidgets.editor import notation
from epiwidgets.editor.notation import Draft
from epiwidgets.explorers.automatic import EFFECTIVE, explore
from epiwidgets.explorers.explorer import Explorer

BLANK = Draft(*[""] * len(Draft._fields))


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
        self._examples, self._mine = set(drafts.values()), BLANK
        self._explorer: Explorer | None = None
        self._problem = styled(w.HTML, "ml-problem ml-live")
        self._diagram, self._result = styled(w.HTML, "ml-diagram"), styled(w.VBox, "")
        self._remarks = styled(w.HTML, "ml-live")
        self._effective = styled(
            w.Checkbox, "", description=_("Draw the effective reproduction number"), indent=False
        )
        self._effective.observe(lambda _change: self._build(), "value")
        self._page = styled(Page, "")
        self._page.keep(f"editor/{next(iter(examples.values())).name}", self._restore)
        self._back = button(
            _("Back to my own text"), lambda: self._load(self._mine), "ml-action ml-hidden"
        )
        presets = [button(name, partial(self._load, draft)) for name, draft in drafts.items()]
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
            styled(w.Box, "ml-row", [*presets, self._back]),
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
        self._show(self._first, BLANK)

    @property
    def model(self) -> Model:
        """The last model that was built, as its sliders now have it."""
        if self._explorer is None:
            raise ValueError(_("No model has been built yet."))
        return self._explorer.model

    def load(self, name: str, content: bytes) -> None:
        """Open a model that was saved as a file. The text that it replaces can be had back."""
        try:
            self._load(Draft.from_json(content))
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

    def _load(self, draft: Draft) -> None:
        """Put other text in the boxes, and set the student's own aside."""
        own = self._draft() not in {*self._examples, BLANK, draft}
        mine = self._draft() if own else self._mine
        aside = {f"mine.{box}": text for box, text in mine._asdict().items()}
        self._page.remember(draft._asdict() | aside)
        self._show(draft, mine)

    def _restore(self, fields: Mapping[str, str]) -> None:
        self._show(
            Draft(*(fields.get(box, text) for box, text in self._first._asdict().items())),
            Draft(*(fields.get(f"mine.{box}", "") for box in Draft._fields)),
        )

    def _show(self, draft: Draft, mine: Draft) -> None:
        self._mine = mine
        (self._back.remove_class if any(mine) else self._back.add_class)("ml-hidden")
        for field, text in zip(self._fields, draft, strict=True):
            field.value = text
        self._build()

    def _build(self) -> bool:
        with LOCK:
            try:
                model = notation.read(self._draft())
                diagram = flow_diagram.diagram(model)
                explorer = explore(model, show=[EFFECTIVE] if self._effective.value else [])
            except ValueError as error:
                self._complain(error)
                return False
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
        """Unfinished text is saved too."""
        self._page.download("my_model.json", self._draft().to_json().encode())

    def _download(self) -> None:
        if self._build():
            self._page.download("my_model.py", self.model.to_python().encode())
