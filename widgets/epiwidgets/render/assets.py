"""The styles and scripts. The server reads them too, so this imports nothing that is slow to load."""

from pathlib import Path

STATIC = Path(__file__).with_name("static")


def static(*names: str) -> str:
    return "\n".join((STATIC / name).read_text(encoding="utf-8") for name in names)
