"""Files written whole or not at all, so that an error, Ctrl-C or a full disk leaves the earlier ones."""

import contextlib
import filecmp
import os
import shutil
import signal
import threading
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path


def write_all(files: Mapping[Path, bytes | Path], obsolete: Iterable[Path] = ()) -> None:
    """Each gets its bytes, or those of another file. They are laid beside the old, and swapped last."""
    staged: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            if path.is_dir():
                raise ValueError(f"{path} is a folder, and a file of that name is needed.")
            if not _holds(path, content):
                path.parent.mkdir(parents=True, exist_ok=True)
                staged[path] = path.with_name(f".{path.name}.{os.getpid()}.part")
                _write(staged[path], content, path)
        with _uninterrupted():
            for path, part in staged.items():
                part.replace(path)
            for path in obsolete:
                path.unlink(missing_ok=True)
                with contextlib.suppress(OSError):  # unless it was the last in its folder
                    path.parent.rmdir()
    finally:
        for part in staged.values():
            part.unlink(missing_ok=True)


def _holds(path: Path, content: bytes | Path) -> bool:
    if not path.is_file():
        return False
    if isinstance(content, Path):
        return filecmp.cmp(path, content, shallow=False)
    return path.read_bytes() == content


def _write(part: Path, content: bytes | Path, meant: Path) -> None:
    try:
        if isinstance(content, Path):
            shutil.copyfile(content, part)
        else:
            part.write_bytes(content)
    except OSError as error:
        reason = error.strerror or error
        raise OSError(f"{meant} cannot be written: {reason}. No file was changed.") from error


@contextlib.contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C comes too late once the swap has begun."""
    ours = threading.current_thread() is threading.main_thread()
    numbers = (signal.SIGINT, signal.SIGTERM) if ours else ()
    before = {number: signal.signal(number, signal.SIG_IGN) for number in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
