"""In a Jupyter server that has other work, only the course's pages and their kernels get our routes."""

import os
import re

import nbformat
import pytest
from jupyter_server.serverapp import ServerApp
from jupyter_server.services.kernels.websocket import KernelWebsocketHandler
from tornado.httpclient import AsyncHTTPClient
from tornado.httpserver import HTTPServer
from tornado.httputil import HTTPHeaders, HTTPServerRequest, RequestStartLine
from tornado.testing import bind_unused_port
from voila.shutdown_kernel_handler import VoilaShutdownKernelHandler

from epiwidgets.serving import routes
from epiwidgets.serving.extension import is_in_a_copy
from helpers import awaited

THREADS = "import os; print('Threads:', os.environ.get('OPENBLAS_NUM_THREADS'))"
OURS, THEIRS = "my course/lessons", "theirs/lessons"


@pytest.fixture
def root(tmp_path):
    (tmp_path / "my course/widgets/apps").mkdir(parents=True)
    for folder in (OURS, THEIRS):
        (tmp_path / folder).mkdir(parents=True)
        cells = [nbformat.v4.new_code_cell(THREADS)]
        nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / folder / "page.ipynb")
        (tmp_path / folder / "marks.csv").write_text("marks")
    return tmp_path


def test_what_belongs_to_a_copy(root):
    for path in ("lessons/20_mine.ipynb", "lessons/pt/maps/a.png", "widgets/apps/pt/herd.ipynb"):
        assert is_in_a_copy(root / "my course" / path)
        assert not is_in_a_copy(root / "theirs" / path)
    for path in ("notes.ipynb", "widgets/notes.ipynb", "old lessons/notes.ipynb"):
        assert not is_in_a_copy(root / "my course" / path)


def test_other_notebooks_keep_voilas_template_handlers_and_files(root, monkeypatch):
    monkeypatch.delenv("OPENBLAS_NUM_THREADS", raising=False)
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(root))

    async def visit():
        before = dict(os.environ)
        server = ServerApp(root_dir=str(root), base_url="/user/a/")
        server.config.IdentityProvider.token = ""
        server.config.VoilaConfiguration.file_allowlist = [r".*\.csv"]
        server.jpserver_extensions = {
            "epiwidgets.serving.extension": True,
            "voila.server_extension": True,
        }
        monkeypatch.setattr(server, "init_signal", lambda: None)  # this is not the main thread
        server.initialize([], find_extensions=False, new_httpserver=False)
        assert dict(os.environ) == before
        socket, port = bind_unused_port()
        (listener := HTTPServer(server.web_app)).add_socket(socket)

        async def fetch(path):
            address = f"http://127.0.0.1:{port}/user/a/voila/{path.replace(' ', '%20')}"
            return await AsyncHTTPClient().fetch(address, raise_error=False, request_timeout=120)

        def handler(path):
            line = RequestStartLine("GET", f"/user/a/{path}", "HTTP/1.1")
            request = HTTPServerRequest(start_line=line, headers=HTTPHeaders(Host="127.0.0.1"))
            return server.web_app.find_handler(request).handler_class

        async def treatment(folder):
            page = (await fetch(f"render/{folder}/page.ipynb")).body.decode()
            kernel = re.search('"kernelId": "(.*?)"', page)[1]
            return (
                "ml-trouble" in page,
                re.search(r"Threads: (\w+)", page)[1],
                handler(f"api/kernels/{kernel}/channels"),
                handler(f"voila/api/shutdown/{kernel}"),
                (await fetch(f"files/{folder}/marks.csv")).code,
            )

        try:
            assert await treatment(OURS) == (True, "1", routes.Channel, routes.Leave, 403)
            stock = (False, "None", KernelWebsocketHandler, VoilaShutdownKernelHandler, 200)
            assert await treatment(THEIRS) == stock
            assert (await fetch(f"files/theirs/..%2F{OURS}/marks.csv")).code == 403
            assert "/malaria-lab/" not in (await fetch("tree")).body.decode()
        finally:
            listener.stop()
            await server.kernel_manager.shutdown_all(now=True)
            server.kernel_manager.context.destroy(linger=0)

    awaited(visit())
