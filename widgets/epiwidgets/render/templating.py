"""The templates, which escape whatever is not marked as HTML."""

import re
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from epimodels.i18n import _, language
from epiwidgets.cards.text import prose

HERE = Path(__file__).parent
MARK = '<meta name="generator" content="malaria-lab">'  # only files that have it are overwritten

TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(HERE / "templates"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
TEMPLATES.globals |= {"_": _, "language": language, "mark": Markup(MARK)}
TEMPLATES.filters |= {
    "prose": lambda text: Markup(prose(text)),
    "literal": lambda text: Markup(re.sub(r"[*<$]", r"\\\g<0>", text)),  # in Markdown
}


def filled(template: str, **values: Any) -> str:
    return TEMPLATES.get_template(template).render(values)
