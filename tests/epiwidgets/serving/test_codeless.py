"""The filter that keeps a cell's source, and so its answers, from a served page."""

import json

import pytest
from jupyter_client.jsonutil import json_default
from jupyter_client.session import Session
from jupyter_server.services.kernels.connection.base import (
    serialize_binary_message,
    serialize_msg_to_ws_v1,
)

from epiwidgets.serving.codeless import CodelessChannel
from epiwidgets.serving.routes import Channel

V1 = "v1.kernel.websocket.jupyter.org"
WIRES = {
    "newer": (V1, lambda message: serialize_msg_to_ws_v1(message, "iopub", Session().pack)),
    "older": (None, lambda message: json.dumps(message, default=json_default)),
    "older, compact": (
        None,
        lambda message: json.dumps(message, default=json_default, separators=(",", ":")),
    ),
    "older, with a buffer": (
        None,
        lambda message: serialize_binary_message(message | {"buffers": [b"picture"]}),
    ),
}


@pytest.fixture
def is_sent(monkeypatch):
    def through_the_filter(protocol, raw):
        sent = []
        monkeypatch.setattr(Channel, "write_message", lambda _, raw, binary: sent.append(raw))
        monkeypatch.setattr(Channel, "selected_subprotocol", protocol)
        object.__new__(CodelessChannel).write_message(raw)
        return sent == [raw]

    return through_the_filter


@pytest.mark.parametrize("wire", WIRES)
def test_only_the_kinds_that_widgets_need_are_sent(is_sent, wire):
    protocol, packed = WIRES[wire]
    kinds = ["status", "comm_msg", "execute_input", "error", "history_reply", "a_future_kind"]
    # The kind is read from the header, whatever the content or the parent seems to say.
    content, parent = {"msg_type": "execute_input"}, Session().msg("comm_msg")
    sent = [k for k in kinds if is_sent(protocol, packed(Session().msg(k, content, parent)))]
    assert sent == ["status", "comm_msg"]


@pytest.mark.parametrize("protocol", [V1, None])
@pytest.mark.parametrize("raw", ["", "answer=5.4", "[]", '{"header": {}}', b"", b"\0" * 9, {}])
def test_what_cannot_be_read_is_not_sent(is_sent, protocol, raw):
    assert not is_sent(protocol, raw)
