"""A kernel's WebSocket that shows no cell's source, since a cell may hold a question's answer."""

import json
from typing import Any

from jupyter_server.services.kernels.connection.base import (
    deserialize_binary_message,
    deserialize_msg_from_ws_v1,
)

from epiwidgets.serving.routes import Channel

# What widgets need, and no more. Above all not "execute_input", which echoes a cell, nor "error",
# whose traceback quotes one.
FOR_THE_PAGE = frozenset(
    {"status", "kernel_info_reply", "shutdown_reply"}
    | {"comm_open", "comm_msg", "comm_close", "comm_info_reply"}
    | {"stream", "display_data", "update_display_data", "execute_result", "clear_output"}
)


class CodelessChannel(Channel):
    """A message that cannot be read, or is of a kind not listed, stays on the server."""

    def write_message(self, message: Any, binary: bool = False) -> Any:
        try:
            allowed = self._header(message)["msg_type"] in FOR_THE_PAGE
        except Exception as error:
            self.log.warning("A kernel's message could not be read, and was not sent: %r", error)
            return None
        return super().write_message(message, binary) if allowed else None

    def _header(self, message: str | bytes) -> Any:
        if self.selected_subprotocol:
            _channel, parts = deserialize_msg_from_ws_v1(message)
            return json.loads(parts[0])
        if isinstance(message, bytes):  # the older protocol, with buffers
            return deserialize_binary_message(message)["header"]
        return json.loads(message)["header"]
