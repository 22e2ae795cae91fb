"""How much room a slide's parts take, and where one slide ends and the next begins."""

import base64
import math
import re
import struct
from collections.abc import Sequence
from typing import NamedTuple

# In pixels, as in slides.css. slides.js shrinks a slide for which these prove too hopeful.
ROOM, LINE, GAP, ROW, FORMULA, PICTURE = 600, 41, 18, 44, 76, 400
DIAGRAM = 1100  # wide
LETTERS = 78  # in a line


class Part(NamedTuple):
    html: str
    height: float
    notes: str = ""
    live: str = ""  # the address of its explorer
    bond: float = 0  # how much it is worth to keep it on one slide with the part before


def height_of(page: str) -> float:
    """Of some HTML."""
    rest, formulae = re.subn(r'(?s)<math display="block".*?</math>', "", page)
    rest, rows = re.subn(r"(?s)<tr\b.*?</tr>", "", rest)
    if diagram := re.search(r'(?s)ml-diagram.*<img[^>]* src="data:image/png;base64,(.{32})', rest):
        wide, tall = struct.unpack(">2I", base64.b64decode(diagram[1])[16:])
        return min(ROOM, DIAGRAM * tall / wide + GAP)
    if re.search("<img|<svg", rest):
        return PICTURE
    pieces = re.split(r"</(?:p|li)>|<br>" + (r"|\n" if "<pre" in rest else ""), rest)
    letters = [len(re.sub(r"<[^>]*>", "", piece).strip()) for piece in pieces]
    text = sum(LINE * math.ceil(count / LETTERS) + GAP for count in letters if count)
    return text + FORMULA * formulae + ROW * rows


def paged(parts: Sequence[Part]) -> list[Sequence[Part]]:
    """The slides that are fewest and most even, and break the weakest bonds."""
    best: list[tuple[float, list[Sequence[Part]]]] = [(0, [])]
    for end in range(1, len(parts) + 1):
        ways: list[tuple[float, list[Sequence[Part]]]] = []
        for start in reversed(range(end)):
            full = sum(part.height for part in parts[start:end]) / ROOM
            if ways and (full > 1 or parts[start + 1].bond < 0):
                break
            cost, slides = best[start]
            cost += 1 + (1 - min(full, 1)) ** 2 + max(parts[start].bond, 0)
            ways.append((cost, [*slides, parts[start:end]]))
        best.append(min(ways, key=lambda way: way[0]))
    return best[-1][1]
