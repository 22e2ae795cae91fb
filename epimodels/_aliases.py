"""Lets `epimodels.ross` name the module `epimodels.papers.ross`, in an import or in a pickle."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

PAPERS = "champagne kermack levy macdonald mordecai ross rossi_ternes smith wyse"
ALIASES = {f"epimodels.{name}": f"epimodels.papers.{name}" for name in PAPERS.split()}


class Aliases:
    """A finder and loader for `sys.meta_path`. Both names give one module, loaded on first use."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in ALIASES else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Python's own empty module will do, since it is about to be replaced."""

    def exec_module(self, module: ModuleType) -> None:
        """An import returns whatever it finds in `sys.modules` afterwards."""
        sys.modules[module.__name__] = import_module(ALIASES[module.__name__])
