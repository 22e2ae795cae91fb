"""A newly built site takes the place of the last. Only what that one wrote is deleted."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from epiwidgets.cards import file_formats
from epiwidgets.kit import handouts
from epiwidgets.writing import write_all

LIST, KIND, VERSION = "assets/written.json", "site's files", 1
# In a site with no list: the files that could keep a lesson online after it was taken out.
UNLISTED = re.compile(r"assets/[0-9a-f]{16}\.png|live/python/\w+-[0-9a-f]{12}\.zip")


def require_room(folder: Path, pages: Iterable[str]) -> None:
    if folder.exists() and any(folder.iterdir()) and not (folder / "assets/site.js").is_file():
        raise ValueError(
            f"{folder} has files that are not a malaria-lab site. Choose another folder."
        )
    handouts.require_ours(folder / name for name in pages)


def publish(new: Path, folder: Path, pyodide: Path | None) -> None:
    files, old = _files_in(new), set(_written(folder))
    if pyodide:
        bundle = {f"live/pyodide/{name}": path for name, path in _files_in(pyodide).items()}
        if pyodide.resolve() == (folder / "live/pyodide").resolve():
            old -= bundle.keys()  # it is in its place already, and is the lecturer's from now on
        else:
            files |= bundle
    listed = file_formats.packed(KIND, VERSION, files=sorted(files)).encode()
    write_all(
        {**{folder / name: path for name, path in files.items()}, folder / LIST: listed},
        obsolete=[folder / name for name in old - files.keys()],
    )


def _written(folder: Path) -> Iterator[str]:
    present = _files_in(folder)
    if LIST in present:
        try:
            listed = file_formats.unpacked(present[LIST].read_bytes(), KIND, VERSION, 10**8)
            yield from present.keys() & set(listed["files"])
            return
        except (ValueError, LookupError, TypeError):
            pass
    for name, path in present.items():
        if UNLISTED.fullmatch(name):
            yield name
        elif re.fullmatch(r"(lessons|widgets|voila)/.*\.html", name) and handouts.is_ours(path):
            yield from (name, f"live/files/{name.removesuffix('.html')}.ipynb")


def _files_in(folder: Path) -> dict[str, Path]:
    found = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path for path in found}
