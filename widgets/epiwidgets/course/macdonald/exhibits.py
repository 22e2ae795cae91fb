"""The flow diagram, Barros and colleagues' Table 2, and the bench for your own survey."""

from epimodels import models
from epimodels.data.shipped import MOSQUITOES
from epimodels.i18n import _
from epimodels.published.barros import recomputed
from epiwidgets.cards.tables import Table
from epiwidgets.course.macdonald.setting import survey_months
from epiwidgets.drawing.flow_diagram import Diagram
from epiwidgets.drawing.illustration import Illustration, Step, arrow, crowd
from epiwidgets.workbenches.bench import Bench
from epiwidgets.workbenches.survey import SurveyBench


def diagram() -> Diagram:
    return Diagram(models.ross_macdonald)


def table_2() -> Table:
    """Each result as printed, with the value recomputed from the printed inputs in brackets."""
    quantities = {
        "ma": _("Bites per hour"),
        "p": _("Daily survival"),
        "n": _("Sporogony, days"),
        "sporozoite_rate": _("Sporozoite rate"),
        "inoculation_rate": _("EIR"),
        "vectorial_capacity": _("Vectorial capacity"),
        "critical_biting_rate": _("Critical biting rate"),
    }
    months = survey_months()
    rows = []
    for species, printed in MOSQUITOES.items():
        ours = recomputed(species)
        rows.append([f"An. {species}", *[""] * len(months)])
        for row, label in quantities.items():
            form = "{printed:.2f}" if row in ("ma", "p", "n") else "{printed:.2f} ({ours:.2f})"
            cells = zip(printed[row], ours[row], strict=True)
            rows.append([label, *(_(form, printed=a, ours=b) for a, b in cells)])
    return Table([_("Printed (recomputed)"), *months], rows, headings=(0, len(quantities) + 1))


def your_survey() -> Bench:
    return SurveyBench()


def funnel() -> Illustration:
    return Illustration(
        Step(crowd("mosquito", 20), _("*ma* bite the case"), _("Say 20 in one day.")),
        Step(
            crowd("carrier", 4), _("*pⁿ* live long enough"), _("Say one in five, which leaves 4.")
        ),
        Step(
            crowd("carrier", 1) + arrow(50, 88, 100, 88),
            _("Each lives on"),
            _("Say for 5 more days, which is 1/(−ln *p*)."),
        ),
        Step(
            crowd("person", 3),
            _("And bites *a* times a day"),
            _("With *a* = 0.15, that makes 4 × 5 × 0.15 = 3 infectious bites."),
        ),
    )
