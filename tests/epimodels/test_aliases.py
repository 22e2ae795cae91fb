"""`epimodels.ross` and its fellows are the modules in `epimodels/papers/`, however they are reached."""

import pkgutil
import subprocess
import sys

import pytest

import epimodels
from epimodels import papers

NAMES = [module.name for module in pkgutil.iter_modules(papers.__path__)]


def printed(code):
    """In a fresh interpreter, where nothing has been imported yet."""
    done = subprocess.run(
        [sys.executable, "-W", "error", "-c", code], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@pytest.mark.parametrize(
    "code",
    [
        "from epimodels import smith; found = smith.prevalence",
        "import epimodels.smith; found = epimodels.smith.prevalence",
        "import epimodels.smith as smith; found = smith.prevalence",
        "from epimodels.smith import prevalence as found",
        "import epimodels; found = epimodels.smith.prevalence",
        r"import pickle; found = pickle.loads(b'cepimodels.smith\nprevalence\n.')",
    ],
)
def test_each_form_works_as_the_first_import(code):
    check = (
        "import epimodels.papers.smith as home; print(found is home.prevalence, home.__spec__.name)"
    )
    assert printed(f"{code}; {check}") == "True epimodels.papers.smith"


@pytest.mark.parametrize("name", NAMES)
def test_both_names_give_one_module(name):
    home = pkgutil.resolve_name(f"epimodels.papers.{name}")
    assert pkgutil.resolve_name(f"epimodels.{name}") is getattr(epimodels, name) is home
    assert name in epimodels.__all__


def test_other_names_are_still_missing():
    with pytest.raises(ModuleNotFoundError, match=r"epimodels\.rossi'"):
        __import__("epimodels.rossi")


def test_the_package_alone_imports_no_numpy():
    assert printed("import sys, epimodels.papers; print('numpy' in sys.modules)") == "False"
