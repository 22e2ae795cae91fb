"""A question in any medium but the live page."""

from typing import Any, Literal

from epiwidgets.questions import Prediction, Question
from epiwidgets.render.templating import filled

Medium = Literal["export", "site", "slides", "worksheet", "quiz", "key"]


def asked(question: Question, medium: Medium, **more: Any) -> str:
    predicts = isinstance(question, Prediction)
    return filled(
        "question.html", question=question, medium=medium, predicts=predicts, **more
    ).strip()
