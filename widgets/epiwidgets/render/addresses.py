"""Where a handout sends its reader for the live course."""

import re
from typing import Any
from urllib.parse import quote

from epimodels.i18n import language
from epiwidgets import notebooks
from epiwidgets.course.contents import LESSONS
from epiwidgets.lesson.notebook import Lesson


def live_address(server: str, lesson: Lesson, card: Any) -> str:
    """Of the card's own app if it has one, and else of its lesson."""
    lessons, apps = notebooks.folders(language())
    own = {f"{each.name}.{app.function}": app.name for each in LESSONS for app in each.apps}
    if app := own.get(getattr(card, "key", "")):
        return page_address(server, f"{apps}/{app}.ipynb")
    return page_address(server, f"{lessons}/{lesson.path.name}")


def page_address(server: str, notebook: str) -> str:
    """`server` is the address of the course, or of any of its pages. A static site needs a page's."""
    base, mark, query = server.partition("?")
    if site := re.fullmatch(r"(.*?)/(index|(lessons|widgets)/.*)\.html", base):
        return f"{site[1]}/{quote(notebook.removesuffix('.ipynb'))}.html"
    root = base.partition("/voila/")[0].rstrip("/")
    return f"{root}/voila/render/{quote(notebook)}{mark}{query}"
