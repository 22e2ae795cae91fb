"""A file from the student's machine."""

from collections.abc import Callable, Sequence
from typing import Any

import anywidget
import traitlets

from epimodels.data.tables.cells import MAX_BYTES
from epimodels.i18n import _
from epiwidgets.cards.page import STATIC


class Upload(anywidget.AnyWidget):
    """Calls `receive(name, content)`, or `refuse(sentence)` for a file over the limit."""

    _esm = (STATIC / "upload.js").read_text(encoding="utf-8")
    label = traitlets.Unicode().tag(sync=True)
    accept = traitlets.Unicode().tag(sync=True)
    limit = traitlets.Int().tag(sync=True)

    def __init__(
        self,
        label: str,
        receive: Callable[[str, bytes], None],
        refuse: Callable[[str], None],
        accept: str = ".csv,.tsv,.txt,.dat,.xlsx,.xls,.ods,.zip,.gz",
        limit: int = MAX_BYTES,
    ) -> None:
        super().__init__(label=label, accept=accept, limit=limit, _dom_classes=["ml-upload"])
        self._receive, self._refuse, self._limit, self._content = (
            receive,
            refuse,
            limit,
            bytearray(),
        )
        self.on_msg(self._piece)

    def _piece(self, _widget: Any, about: dict[str, Any], buffers: Sequence[bytes]) -> None:
        if about["at"] == 0:
            self._content = bytearray()
        self._content += b"".join(buffers)
        if max(about["size"], len(self._content)) > self._limit:
            self._content = bytearray()
            self._refuse(
                _("The file is larger than the limit of {size:g} MB.", size=self._limit / 1e6)
            )
        elif len(self._content) == about["size"]:
            content, self._content = bytes(self._content), bytearray()
            self._receive(str(about["name"]), content)
