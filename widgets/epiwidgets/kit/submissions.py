"""What students handed in: a folder, or a learning platform's zip, with perhaps their own zips inside."""

import io
import itertools
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from epiwidgets.course.homework.sheets import MAX_BYTES, Sheet

MAX_FILES = 20_000
MAX_INNER_ZIP = 5_000_000  # bytes
MAX_UNPACKED = 500_000_000
Found = tuple[str, bytes | str]  # a file's name, and its start, or why it cannot be read


def handed_in(path: Path) -> tuple[list[tuple[str, Sheet]], list[str]]:
    """Each sheet with its file's name, and a sentence for each file that is not one."""
    sheets, problems, unpacked = [], [], 0
    for count, (name, content) in enumerate(_files(path), 1):
        if count > MAX_FILES or (unpacked := unpacked + len(content)) > MAX_UNPACKED:
            raise ValueError(f"{path} holds more than the limit of 20,000 files or 500 MB.")
        name = "".join(c if c.isprintable() else "?" for c in name)
        try:
            if isinstance(content, str):
                raise ValueError(content)
            if not content.startswith(b"PK"):  # its members follow
                sheets.append((name, Sheet.from_json(content)))
        except ValueError as error:
            problems.append(f"{name}: {error}")
    return sheets, problems


def _files(path: Path) -> Iterator[Found]:
    for file in sorted(p for p in path.rglob("*") if p.is_file()) if path.is_dir() else [path]:
        name = file.relative_to(path).as_posix() if path.is_dir() else file.name
        try:
            if _is_clutter(name):
                continue
            if file.suffix.lower() == ".zip":
                yield from _members(file, f"{name}/" if path.is_dir() else "", name)
            else:
                with file.open("rb") as opened:
                    yield name, _sheet_sized(opened.read(MAX_BYTES + 1))
        except OSError as error:
            yield name, str(error)


def _members(archive: Path | io.BytesIO, prefix: str, own_name: str) -> Iterator[Found]:
    """Nothing is written to the disk, so a member's name can lead nowhere."""
    try:
        zipped = zipfile.ZipFile(archive)
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        yield own_name, "The zip is damaged."
        return
    with zipped:
        for member in itertools.islice(zipped.infolist(), 3 * MAX_FILES):
            name = prefix + member.filename.replace("\\", "/")
            if name.endswith("/") or _is_clutter(name):
                continue
            inner = name.lower().endswith(".zip")
            if inner and (not isinstance(archive, Path) or member.file_size > MAX_INNER_ZIP):
                yield name, "A zip inside a zip must be under 5 MB, and hold no more zips."
                continue
            try:
                with zipped.open(member) as opened:
                    content = opened.read((MAX_INNER_ZIP if inner else MAX_BYTES) + 1)
            except Exception:  # each method of compression has errors of its own
                yield name, "It is damaged, or has a password."
                continue
            if inner and content.startswith(b"PK"):
                yield name, content
                yield from _members(io.BytesIO(content), f"{name}/", name)
            else:
                yield name, _sheet_sized(content)


def _sheet_sized(content: bytes) -> bytes | str:
    """A Word or Excel file is a zip too."""
    return "This is another kind of file." if content.startswith(b"PK") else content


def _is_clutter(name: str) -> bool:
    path = PurePosixPath(name)
    hidden = any(part.startswith((".", "__MACOSX")) and part != ".." for part in path.parts)
    return hidden or path.match("gradebook*.csv") or path.name in ("Thumbs.db", "desktop.ini")
