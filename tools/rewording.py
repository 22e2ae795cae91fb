"""A catalogue brought into step with its English, without losing a translation."""

import difflib
import io
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from babel.messages.catalog import Catalog, Message
from babel.messages.pofile import read_po, write_po


def entries(path: Path) -> dict[str, Message]:
    return _parsed(path.read_bytes()) if path.exists() else {}


def update(wanted: Mapping[Path, Sequence[str]], language: str) -> None:
    """Give each file its texts. One may have been in another of the files.

    A reworded text keeps its old translation, marked "fuzzy" for review, unless that translation has
    been edited too since the last commit.
    """
    files = {path: entries(path) for path in wanted}
    old = {text: entry for each in files.values() for text, entry in each.items()}
    every = {text for texts in wanted.values() for text in texts}
    committed = {_was(text): e.string for path in wanted for text, e in _committed(path).items()}
    for path, texts in wanted.items():
        catalogue, earlier = Catalog(locale=language), _reworded(list(files[path]), texts, every)
        for text in texts:
            was = old[text] if text in old and old[text].string else old.get(earlier.get(text, ""))
            entry = catalogue.add(text, was.string if was else "")
            entry.flags.clear()
            if was and was.string and (was.fuzzy or was.id != text):
                notes = was.user_comments if was.fuzzy else [_was(str(was.id))]
                last = committed.get(_was(str(was.id))) or committed.get(" ".join(notes))
                if last in (was.string, None):
                    entry.flags.add("fuzzy")
                    entry.user_comments = notes
        _write(path, catalogue, language)


def unfinished(paths: Iterable[Path]) -> list[str]:
    """A line for each entry that is empty, or awaits review."""
    return [
        f"{path}:{entry.lineno}: {'review' if entry.string else 'translate'} {text[:60]!r}"
        for path in paths
        for text, entry in entries(path).items()
        if entry.fuzzy or not entry.string
    ]


def _reworded(before: Sequence[str], after: Sequence[str], kept: set[str]) -> dict[str, str]:
    """For each new text, the one that it replaced: the most alike, or else the one in its place."""
    gone, found = [text for text in before if text not in kept], {}
    changes = difflib.SequenceMatcher(None, before, after, autojunk=False).get_opcodes()
    for _kind, start, end, first, last in changes:
        for place, text in enumerate(after[first:last]):
            if text not in before:
                same_place = [before[start + place]] if end - start == last - first else []
                alike = difflib.get_close_matches(text, gone, 1) + same_place
                found[text] = next((old for old in alike if old in gone), "")
    return found


def _was(text: str) -> str:
    """The note on an entry whose translation is of this earlier text."""
    return f"Was: {' '.join(text.split())}"


def _committed(path: Path) -> dict[str, Message]:
    command = ["git", "-C", str(path.parent), "show", f"HEAD:./{path.name}"]
    try:
        return _parsed(subprocess.run(command, capture_output=True).stdout)
    except OSError:
        return {}


def _parsed(content: bytes) -> dict[str, Message]:
    return {str(entry.id): entry for entry in read_po(io.BytesIO(content)) if entry.id}


def _write(path: Path, catalogue: Catalog, language: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        header = rf"Language: {language}\nContent-Type: text/plain; charset=utf-8\n"
        file.write(f'msgid ""\nmsgstr "{header}"\n\n'.encode())
        write_po(file, catalogue, width=0, omit_header=True)
