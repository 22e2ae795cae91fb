import gc
import sys

import ipywidgets
import pytest
from hypothesis import settings

from epiwidgets.serving import forking
from helpers import ENGLISH

settings.register_profile("quick", max_examples=25, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")


def pytest_configure(config):
    if config.getoption("nbval", False) and forking.is_possible():
        import nbval.kernel

        import quick_kernels

        nbval.kernel.KernelManager = quick_kernels.Manager


@pytest.hookimpl(tryfirst=True)  # before -m chooses
def pytest_collection_modifyitems(items):
    for item in items:
        path = item.nodeid.partition("::")[0]
        in_a_browser = path.startswith("tests/browser/") and not item.get_closest_marker("walk")
        if in_a_browser or (path.endswith(".ipynb") and path not in ENGLISH):
            item.add_marker(pytest.mark.slow)


def pytest_collection_finish():
    gc.freeze()  # so that no collection of garbage walks through the libraries
    gc.set_threshold(50_000)  # a figure is thousands of objects, and the default is 700


@pytest.fixture(autouse=True, scope="module")
def widgets_are_freed():
    """A widget stays alive until it is closed, and with it its figure."""
    yield
    ipywidgets.Widget.close_all()


@pytest.fixture(autouse=True)
def pyplots_figures_are_closed():
    """An explorer's Python draws one."""
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")


@pytest.fixture(autouse=True)
def callbacks_raise(monkeypatch):
    """ipywidgets logs an error in a button's callback and carries on. Here it fails the test."""

    def call(self, *arguments):
        for callback in self.callbacks:
            callback(*arguments)

    monkeypatch.setattr("ipywidgets.CallbackDispatcher.__call__", call)
