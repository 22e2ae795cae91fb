"""The course's routes in any Jupyter server. The wheel installs the setting that loads this.

The server may have other work, so each route takes only the course's own requests, and neither the
server's settings nor its environment is changed. Jupyter loads extensions in the order of their
names, so these routes come before Voilà's.
"""

import copy
import os
from pathlib import Path
from typing import Any

from jupyter_core.paths import jupyter_path
from jupyter_server.serverapp import ServerApp
from tornado.httputil import HTTPServerRequest
from tornado.routing import PathMatches
from voila.configuration import VoilaConfiguration
from voila.paths import collect_template_paths
from voila.server_extension import load_config_file

from epiwidgets import notebooks
from epiwidgets.serving import lifetime
from epiwidgets.serving.routes import TEMPLATES, configure, routes


def is_in_a_copy(path: Path) -> bool:
    """Whether a file is among the lessons or apps of a copy: a folder that has both of those."""
    for top in path.parents:
        folders = [top / name for name in notebooks.FOLDERS]
        if any(map(path.is_relative_to, folders)) and all(map(os.path.isdir, folders)):
            return True
    return False


class _OfTheCourse(PathMatches):
    """Matches only a file of the course, or a kernel that one of its pages started."""

    def __init__(self, pattern: str, root: str) -> None:
        super().__init__(pattern)
        self._root = root

    def match(self, request: HTTPServerRequest) -> dict[str, Any] | None:
        found = super().match(request)
        if not found:
            return None
        if kernel_id := found["path_kwargs"].get("kernel_id"):
            ours = kernel_id.decode() in lifetime.of_pages
        else:
            path = found["path_args"][0].decode(errors="replace")
            ours = is_in_a_copy(Path(os.path.abspath(f"{self._root}/{path}")))
        return found if ours else None


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: ServerApp) -> None:
    if not server.jpserver_extensions.get("voila.server_extension"):
        return
    config = copy.deepcopy(server.config)
    if own := load_config_file():
        config.merge(own)
    configure(config)
    voila = VoilaConfiguration(parent=server, config=config)
    templates = collect_template_paths(
        ["voila", "nbconvert"], voila.template, root_dirs=[str(TEMPLATES), *jupyter_path()]
    )
    options = {"config": config, "template_paths": templates, "voila_configuration": voila}
    ours: list[Any] = [
        (_OfTheCourse(pattern, server.root_dir), *rest)
        for pattern, *rest in routes(server.base_url, server.root_dir, options)
    ]
    server.web_app.add_handlers(".*$", ours)
