"""`epimodels.ross` and its fellows are the modules in `epimodels/papers/`, however they are reached."""

import pkgutil
import subprocess
import sys
from importlib import import_module

import pytest

import epimodels
from epimodels import papers
from epimodels._aliases import ALIASES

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


@pytest.mark.parametrize(("alias", "home"), ALIASES.items())
def test_every_alias_leads_to_its_module(alias, home):
    assert import_module(alias) is import_module(home)


def test_a_reader_can_be_the_first_import_by_its_short_path():
    code = "from epimodels.data.cases import read_cases; print(read_cases.__module__)"
    assert printed(code) == "epimodels.data.readers.cases"


def test_the_benches_answer_to_their_earlier_folder():
    from epiwidgets.benches.cases import CaseBench

    assert CaseBench.__module__ == "epiwidgets.workbenches.cases"
