"""Explorers of relapse and cure, of a town's transmission, and of a plan for it."""

import math
from dataclasses import replace

import numpy as np

from epimodels import champagne, models
from epimodels.i18n import _
from epimodels.support.palette import (
    BROWN,
    DASH_DOT,
    DASHED,
    FIXED,
    GREY,
    INK,
    Style,
)
from epiwidgets.cards.text import figure, r0_text, share
from epiwidgets.course.shared import fate
from epiwidgets.course.vivax.setting import ASSUMED, IPA, REPORTED, attacks, local_r0
from epiwidgets.drawing.marks import Bars, Dots, Line, Mark, Rule
from epiwidgets.drawing.panel import Panel
from epiwidgets.drawing.scene import Scene
from epiwidgets.explorers.controls import Control, percent, period
from epiwidgets.explorers.explorer import Explorer


def cure() -> Explorer:
    def carriers(scene: Scene) -> list[Mark]:
        run = scene.run
        return [
            Line(run.t / 365, 100 * (run["IL"] + run["I0"]), _("In the blood"), FIXED["I_H"]),
            Line(run.t / 365, 100 * run["SL"], _("Liver only"), Style(BROWN, DASH_DOT)),
        ]

    def by_treatment(scene: Scene) -> list[Mark]:
        shares = np.linspace(0, 1, 21)
        none, chosen = scene.model.sweep(radical_cure=[0, scene["radical_cure"]], treated=shares).r0
        return [
            Line(100 * shares, none, _("Blood only"), Style(GREY, DASHED)),
            Line(100 * shares, chosen, _("With your cure"), Style(INK)),
            Rule(None, 1),
            Dots([100 * scene["treated"]], [scene.r0], "", FIXED["I_H"], size=8),
        ]

    def sentence(scene: Scene) -> str:
        run, idle = scene.run, scene["radical_cure"] > 0 == scene["treated"]
        warning = f"{_('The cure reaches nobody.')} " if idle else ""
        return warning + _(
            "Each case leads to {r0} more from person to person: {fate}. At the end, {blood} of "
            "people have parasites in the blood, and {liver} in the liver alone.",
            r0=r0_text(scene.r0),
            fate=fate(scene.r0),
            blood=share(run["IL"][-1] + run["I0"][-1]),
            liver=share(run["SL"][-1]),
        )

    return Explorer(
        "vivax.cure",
        _("Treating the blood, and the liver"),
        Scene(models.vivax, {"duration": 3650}),
        controls=[
            _treated(),
            _radical(),
            Control("transmission", _("Transmission rate, per day"), (0, 0.03), step=0.0005),
            period("relapse", _("Wait for a relapse, days"), (20, 365), step=1),
        ],
        panels=[
            Panel(_("People with parasites, %"), _("Years"), carriers),
            Panel(_("Cases per case"), _("Attacks treated, %"), by_treatment),
        ],
        sentence=sentence,
        scenarios={
            _("No relapses"): {"relapse": 0},
            _("Treat the blood"): {"treated": 0.3},
            _("And the liver"): {"treated": 0.3, "radical_cure": 0.6},
        },
        more=[period("gamma", _("Human infectious period, days"), (10, 200), step=1)],
    )


def town() -> Explorer:
    cures = np.linspace(0, 1, 21)

    def follow(scene: Scene) -> dict[str, float]:
        fitted = champagne.calibrated(
            scene.model,
            incidence=scene["ipa"],
            reported=scene["reported"],
            imported=scene["outside"],
        )
        return {
            **fitted.initial,
            **{name: fitted.values[name] for name in ("transmission", "imported")},
        }

    def against_cure(scene: Scene) -> list[Mark]:
        r0 = scene.model.given(imported=0).sweep(radical_cure=cures).r0
        return [
            Line(100 * cures, r0, _("Under treatment"), Style(INK)),
            Rule(None, 1, _("Threshold")),
            Dots(
                [100 * scene["radical_cure"]],
                [local_r0(scene.model)],
                _("Today"),
                FIXED["I_H"],
                size=8,
            ),
        ]

    def sources(scene: Scene) -> list[Mark]:
        relapses = champagne.relapse_share(scene.model)
        shares = [1 - relapses - scene["outside"], relapses, scene["outside"]]
        return [Bars([0, 1, 2], 100 * np.clip(shares, 0, 1), "", FIXED["I_H"], width=0.6)]

    def sentence(scene: Scene) -> str:
        r0, needed = local_r0(scene.model), champagne.cure_needed(scene.model)
        if r0 < 1:
            verdict = _("Only the imported cases keep it going.")
        elif math.isinf(needed):
            verdict = _("Even perfect radical cure would not end it.")
        elif scene["outside"]:
            verdict = _(
                "Once radical cure passes {needed:.1%}, only the imported cases keep it going.",
                needed=needed,
            )
        else:
            verdict = _("It ends once radical cure passes {needed:.1%}.", needed=needed)
        return _(
            "Each case leads to {r0} more from person to person, and would lead to {untreated} "
            "with no treatment. {verdict}",
            r0=r0_text(r0),
            untreated=r0_text(local_r0(scene.model.given(treated=0))),
            verdict=verdict,
        )

    kinds = {0.0: _("Local bite"), 1.0: _("Relapse"), 2.0: _("Imported")}
    return Explorer(
        "vivax.town",
        _("From a town's IPA to its transmission"),
        Scene(
            ASSUMED, {"ipa": IPA["Novo Airão"], "reported": REPORTED, "outside": 0}, follow
        ).changed({}),
        controls=[
            _ipa(),
            _treated(90),
            percent("radical_cure", _("Radical cure today, %")),
            replace(percent("reported", _("Attacks reported, %"), (10, 100)), limits=(1, 100)),
            percent("outside", _("Cases caught elsewhere, %"), (0, 30)),
        ],
        panels=[
            Panel(_("Cases per case"), _("Radical cure, %"), against_cure, from_zero=False),
            Panel(
                _("Cause of each attack, %"),
                "",
                sources,
                xticks=kinds,
                xlim=(-0.6, 2.6),
                ylim=(0, 100),
            ),
        ],
        sentence=sentence,
        scenarios={name: {"ipa": ipa} for name, ipa in IPA.items()},
        places=True,
        more=[],
        code=lambda scene: "print(model.given(imported=0).r0())",
    )


def plan() -> Explorer:
    def follow(scene: Scene) -> dict[str, float]:
        today = champagne.calibrated(ASSUMED, incidence=scene["ipa"], reported=REPORTED)
        return {
            **today.initial,
            "transmission": today.values["transmission"] * (1 - scene["control"]),
        }

    def future(scene: Scene) -> np.ndarray:
        reported = REPORTED * attacks(scene.run, scene["relapse"])
        return np.asarray(100 * reported / scene["ipa"])

    def marks(scene: Scene) -> list[Mark]:
        return [
            Line(scene.run.t / 365, future(scene), _("Your plan"), FIXED["I_H"]),
            Rule(None, 100, _("Today")),
        ]

    def sentence(scene: Scene) -> str:
        last = float(future(scene)[-1]) / 100
        return _(
            "Each case now leads to {r0} more from person to person: {fate}. After ten years, "
            "attacks are at {left} of today's.",
            r0=r0_text(scene.r0),
            fate=fate(scene.r0),
            left=share(last) if last < 0.99 else f"{figure(100 * last)}%",
        )

    return Explorer(
        "vivax.plan",
        _("Ten years of a new policy"),
        Scene(
            ASSUMED.given(radical_cure=0.6),
            {"ipa": IPA["Mâncio Lima"], "control": 0, "duration": 3650},
            follow,
        ).changed({}),
        controls=[
            _radical(),
            _treated(),
            percent("control", _("Cut in transmission by nets and spraying, %"), (0, 60)),
            _ipa(),
        ],
        panels=[Panel(_("Attacks, as a percentage of today's"), _("Years"), marks)],
        sentence=sentence,
        scenarios={name: {"ipa": ipa} for name, ipa in IPA.items()},
        places=True,
        more=[],
    )


def _treated(most: float = 100) -> Control:
    return percent("treated", _("Attacks treated, %"), (0, most))


def _radical() -> Control:
    return percent("radical_cure", _("Radical cure, %"))


def _ipa() -> Control:
    return Control("ipa", _("Vivax IPA today"), (1, 200), log=True, limits=(0.01, 2000))
