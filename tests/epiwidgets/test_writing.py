"""Each command that writes is stopped part of the way, and what was there before is whole."""

import errno
import os
import signal
from pathlib import Path

import pytest
from nbformat.v4 import new_markdown_cell

import own_lesson
from epiwidgets import notebooks, writing
from epiwidgets.cli import main
from epiwidgets.course.homework.sheets import Sheet
from epiwidgets.site import lite

COMMANDS = {
    "export": "export out --from course",
    "slides": "slides out --from course",
    "worksheets": "worksheets out --from course",
    "quiz": "quiz out/quiz.xml --from course",
    "site": "site out --from course",
    "grade": "grade out",
    "copy": "copy out",
}
STOPS = {"a full disk": OSError(errno.ENOSPC, "No space left"), "Ctrl-C": KeyboardInterrupt()}


def edition(word):
    """Two lessons with a picture each, and a sheet, that all differ from any other edition's."""
    for name in ("20_first", "21_second"):
        question = (
            f"from epiwidgets import NumberQuestion as Q\nQ('{word}?', answer=1, explanation='')"
        )
        picture = f"display({{'image/png': b'{word}{name}'}}, raw=True)"
        own_lesson.write(
            Path("course"), new_markdown_cell(f"# {word}"), question, picture, name=name
        )


def files():
    return {path: path.read_bytes() for path in Path("out").rglob("*") if path.is_file()}


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    """JupyterLite's own build writes only in a scratch folder, and is slow."""

    def build(folder, root, pages, *_more, **_options):
        for page in pages:
            (folder / "files" / page).parent.mkdir(parents=True, exist_ok=True)
            (folder / "files" / page).write_bytes((root / page).read_bytes())

    monkeypatch.setattr(lite, "build", build)
    monkeypatch.chdir(tmp_path)
    edition("Old")


@pytest.mark.parametrize("stop", STOPS)
@pytest.mark.parametrize("command", COMMANDS)
def test_an_interrupted_command_changes_nothing(command, stop, monkeypatch):
    def hand_in(student):
        Path("out").mkdir(exist_ok=True)
        Path(f"out/{student}.json").write_text(Sheet(student, "", {"1a": "1"}).to_json())

    if command == "grade":
        hand_in("s1")
    assert main(COMMANDS[command].split()) == 0
    edition("New")
    hand_in("s2")
    for path in notebooks.all_notebooks()[:2] if command == "copy" else []:
        ("out" / path).unlink()
    before, last, written = files(), 1 if command in ("quiz", "grade") else 2, []

    def opening(path, mode="r", *more, **options):
        file = real(path, mode, *more, **options)
        if "w" in mode and not isinstance(path, int) and "out" in Path(path).parts:
            written.append(path)
            if len(written) == last:
                with file:
                    file.write(b"half")
                raise STOPS[stop]
        return file

    with monkeypatch.context() as patch:
        real = open
        patch.setattr("builtins.open", opening)
        patch.setattr("io.open", opening)
        assert main(COMMANDS[command].split()) == (130 if stop == "Ctrl-C" else 1)
    assert len(written) == last and files() == before
    assert main(COMMANDS[command].split()) == 0 and files() != before


def test_a_typo_in_the_last_lesson_leaves_the_site_whole():
    assert main(COMMANDS["site"].split()) == 0
    before = files()
    edition("New")
    own_lesson.write(Path("course"), "prnt(1)", name="22_third")
    assert main(COMMANDS["site"].split()) == 1 and files() == before


@pytest.mark.parametrize("listed", [True, False], ids=["with a list", "from the first release"])
def test_a_rebuilt_site_loses_what_was_taken_out_and_nothing_of_the_lecturers(listed):
    assert main(COMMANDS["site"].split()) == 0
    mine = [Path(f"out/{name}") for name in ("CNAME", "live/mine.txt", "lessons/mine.html")]
    for path in mine:
        path.write_text("mine")
    if not listed:
        Path("out/assets/written.json").unlink()
    Path("course/lessons/21_second.ipynb").unlink()
    assert main(COMMANDS["site"].split()) == 0
    assert all(path.read_text() == "mine" for path in mine)
    assert not [*Path("out").rglob("21_second*")] and len([*Path("out").rglob("*.png")]) == 1


def test_a_pyodide_that_is_inside_the_site_stays(monkeypatch):
    monkeypatch.setattr(lite, "require", lambda _pyodide: None)
    Path("pyodide").mkdir()
    Path("pyodide/python.wasm").write_text("python")
    for option in ("--pyodide pyodide", "--pyodide out/live/pyodide", ""):
        assert main(f"{COMMANDS['site']} {option}".split()) == 0
        assert Path("out/live/pyodide/python.wasm").read_text() == "python"


@pytest.mark.skipif(os.name != "posix", reason="it sends itself a signal")
def test_ctrl_c_during_the_swap_comes_too_late(monkeypatch):
    def replace(part, path):
        signal.raise_signal(signal.SIGINT)
        os.replace(part, path)

    monkeypatch.setattr(Path, "replace", replace)
    writing.write_all({Path("out/a"): b"1", Path("out/b"): b"2"})
    assert sorted(files().values()) == [b"1", b"2"]
