"""`malaria-lab key`: every question's answer, from the questions themselves."""

from pathlib import Path

from epimodels.i18n import _, speaking
from epiwidgets.course.homework.offer import offer
from epiwidgets.kit.handouts import lessons
from epiwidgets.render.question import asked


def answer_key(language: str, source: Path | None = None) -> str:
    with speaking(language):
        lines = [
            f"# {_('Answer key')}",
            "",
            _("Generated from the questions by `malaria-lab key`."),
            _("Each ends with its name, by which an assignment sets it."),
        ]
        for lesson in lessons(source, language):
            lines += ["", f"## {lesson.number}. {lesson.title}", ""]
            page = offer(lesson, lesson.number).page
            for number, (name, question) in enumerate(page.items(), 1):
                lines.append(f"{number}. {asked(question, 'key')} `{name}`")
        return "\n".join(lines)
