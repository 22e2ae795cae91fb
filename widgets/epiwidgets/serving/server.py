"""`malaria-lab serve`: Voilà by itself, with kernels kept ready and no way to run code."""

import os
import socket
import threading
import webbrowser
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from tornado.ioloop import IOLoop
from tornado.web import RedirectHandler
from traitlets.config import Config
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler

from epiwidgets import notebooks
from epiwidgets.serving import machine
from epiwidgets.serving.codeless import CodelessChannel
from epiwidgets.serving.compiling import compile_templates_once
from epiwidgets.serving.kernels import Kernels
from epiwidgets.serving.routes import KERNEL_ENVIRONMENT, TEMPLATES, Channel, configure, routes
from epiwidgets.serving.sign_in import SignIn


class Settings(NamedTuple):
    folder: Path
    language: str
    host: str
    port: int | None  # None for the first free one from 8866
    base_url: str
    token: str
    browser: bool
    embed_in: Sequence[str]
    seats: int | None  # None outside a classroom


class Course(Voila):
    def __init__(self, settings: Settings) -> None:
        super().__init__(config=_config(settings))
        self._settings = settings

    @property
    def display_url(self) -> str:
        host = socket.gethostname() if self.ip in ("0.0.0.0", "::") else self.ip
        address = f"http://{f'[{host}]' if ':' in host else host}:{self.port}{self.base_url}"
        if self._settings.token:
            address += f"?token={self._settings.token}"
        return address

    def init_handlers(self) -> list[Any]:
        stock, base, language = super().init_handlers(), self.base_url, self._settings.language
        options = next(route[2] for route in stock if route[1] is TornadoVoilaHandler)
        ours = [
            (path, CodelessChannel if handler is Channel else handler, arguments)
            for path, handler, arguments in routes(base, self.root_dir, options)
        ]
        ours.append((f"{base}login", SignIn, {"language": language}))
        if (self._settings.folder / (page := notebooks.front_page(language))).exists():
            front = {"url": f"{base}voila/render/{page}", "permanent": False}
            listings = f"/|{base}?|{base}voila/(?:tree|api/contents).*"
            ours.append((f"(?:{listings})", RedirectHandler, front))
        return [*ours, *(route for route in stock if route[0] not in ("/login", "/logout"))]

    def init_settings(self) -> dict[str, Any]:
        # With no token, refuse other Host headers, or a web page could get in by DNS rebinding.
        settings = {**super().init_settings(), "allow_remote_access": bool(self._settings.token)}
        IOLoop.current().add_callback(
            self.kernel_manager.keep_ready, self._settings.language, self._settings.seats
        )
        return settings

    def launch_browser(self) -> None:
        """Voilà goes by way of a temporary file, which a sandboxed browser cannot read."""
        threading.Thread(target=webbrowser.open, args=[self.display_url], daemon=True).start()

    def stop(self) -> None:
        self.kernel_manager.closing = True
        super().stop()


def serve(settings: Settings) -> None:
    """Serve until interrupted."""
    if settings.port is not None:
        machine.require_free(settings.host, settings.port)
    machine.prepare()
    _set_environment()
    compile_templates_once()
    app = Course(settings)
    app.initialize([])
    app.start()


def _set_environment() -> None:
    """This server is all ours, and its spare kernels start before any page asks for one."""
    paths = [str(TEMPLATES), os.environ.get("JUPYTER_PATH")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, paths))
    os.environ.setdefault("JUPYTER_WIDGETS_ECHO", "0")  # no second page shares a kernel
    for name, value in KERNEL_ENVIRONMENT.items():
        os.environ.setdefault(name, value)


def _config(settings: Settings) -> Config:
    config = Config()
    configure(config)
    headers = {
        "Content-Security-Policy": " ".join(["frame-ancestors 'self'", *settings.embed_in]),
        "Referrer-Policy": "same-origin",  # an address may hold the token
    }
    config.Voila.update(
        ip=settings.host,
        base_url=settings.base_url,
        token=settings.token or None,
        open_browser=settings.browser,
        root_dir=str(settings.folder),
        tornado_settings={
            "headers": headers,
            "embedded": bool(settings.embed_in),
            "xsrf_cookie_kwargs": {"path": settings.base_url},
        },
    )
    if settings.port is not None:
        config.Voila.update(port=settings.port, port_retries=0)
    config.VoilaConfiguration.update(
        allow_template_override="NO", multi_kernel_manager_class=Kernels
    )
    if folder := machine.socket_folder():
        # Private sockets, not ports that any local user can reach.
        config.Voila.connection_dir_root = folder
        config.KernelManager.transport = "ipc"
    return config
