"""The glossary's terms, explained where a lesson first uses them."""

import re
from collections.abc import Mapping

# Where a button cannot go: maths, code, links, tags, headings, the heads of tables and fold-outs.
ASIDE = (
    r"\$\$.*?\$\$|\$[^$\n]+\$|```.*?```|~~~~~~.*?~~~~~~|`[^`\n]*`|!?\[[^\]]*\]\([^)]*\)|<details.*?</details>|<[^>\n]+>"
    r"|^(?:#|>|\|[^\n]*\n\| ?-)[^\n]*"
)


class Glossary:
    """`mark` each piece of a lesson's Markdown in turn. `used` then has the definitions to show."""

    def __init__(self, entries: Mapping[str, str]) -> None:
        self.used: dict[str, str] = {}  # by the id that a term's button points to
        self._entries = list(entries.items())
        longest_first = sorted(enumerate(entries), key=lambda pair: -len(pair[1]))
        terms = "|".join(rf"(?P<term{i}>{_pattern(term)})" for i, term in longest_first) or "(?!)"
        self._finder = re.compile(rf"(?<![\w-])(?:{terms})(?![\w-])|{ASIDE}", re.I | re.M | re.S)

    def mark(self, markdown: str) -> str:
        return self._finder.sub(self._button, markdown)

    def _button(self, match: re.Match[str]) -> str:
        if not (name := match.lastgroup) or name in self.used:
            return match[0]
        term, meaning = self._entries[int(name.removeprefix("term"))]
        self.used[name] = f"**{term}.** {meaning}"
        return f'<button type="button" class="ml-term" popovertarget="{name}">{match[0]}</button>'


def _pattern(term: str) -> str:
    """The term or its plural, and its abbreviation if it ends with one in brackets."""
    words, _bracket, short = term.removesuffix(")").partition(" (")
    plural = " ".join(
        f"{word}(?:e?s)?" if word.isalpha() else re.escape(word) for word in words.split()
    )
    return f"{plural}|(?-i:{re.escape(short)})" if short.isupper() else plural
