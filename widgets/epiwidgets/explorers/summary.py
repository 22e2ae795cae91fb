"""The sentence under the picture of any model: its R₀, what this start does, and its curve."""

import numpy as np

from epimodels import counting, introspection
from epimodels.i18n import _
from epiwidgets.cards.text import amount, r0_text
from epiwidgets.drawing.scene import Scene

SURGE = 3  # times the starting cases, which nobody would call dying out
COUNTED = 10  # a model that starts with no more than this is taken to be in shares


def summary(scene: Scene) -> str:
    model = scene.model
    try:
        r0 = scene.r0
    except ValueError as error:
        reason = str(error)
        if carriers := sorted(introspection.unmarked(model)):
            reason = _(
                "There is no R₀ until the infected include {names}.", names=", ".join(carriers)
            )
        elif introspection.infected(model) and not introspection.repeats(model):
            reason = _("The rates change with time and never repeat exactly, so there is no R₀.")
        return f"{reason} {_revival(scene)}".strip()
    kind = _("Periodic R₀") if introspection.varies(model) else "R₀"
    per = _(" per generation") if len(introspection.populations(model)) > 1 else ""
    return (
        f"{kind} = {r0_text(r0)}{per}: {_verdict(scene)} {_curve(scene)} {_revival(scene)}".strip()
    )


def _verdict(scene: Scene) -> str:
    """R₀ is for a settled population with no immunity, which the start may be far from."""
    model, r0 = scene.model, scene.r0
    if abs(r0 - 1) < 5e-5:
        return _("infection is on the edge between growing and dying out.")
    cases = np.sum([scene.run[name] for name in _infected_hosts(scene)], axis=0)
    surges = 0 < SURGE * cases[0] < cases.max()
    now = None if introspection.varies(model) else introspection.r_at_start(model)
    if r0 > 1:
        if now is not None and now < 1:
            return _(
                "that is for a settled population with no immunity. At this start the effective "
                "number is {now}, so a case does not replace itself.",
                now=r0_text(now),
            )
        if now is None and cases.max() == cases[0] > 10 * cases[-1]:
            return _(
                "that is for a settled population with no immunity. From this start, cases fall."
            )
        return _("a few cases among the susceptible grow into many.")
    if now is not None and now > 1:
        return _(
            "that is for the population once it has settled. At this start the effective number "
            "is {now}, so cases multiply.",
            now=r0_text(now),
        )
    if surges:
        return _("a few cases die out in the end, but from this start they first grow.")
    return _("a few cases among the susceptible die out.")


def _curve(scene: Scene) -> str:
    model = scene.model
    names = _infected_hosts(scene)
    if len(names) > 1:
        names = counting.infectious(model, names)
    name = min(names, key=lambda name: (model.initial[name] == 0, name))
    curve, label = scene.run[introspection.wholes(model)[name]], _(model.compartments[name].label)
    if curve[-1] >= 0.999 * curve.max() or curve[0] == curve.max():
        return _("“{label}” ends at {value}.", label=label, value=amount(curve[-1]))
    return _(
        "“{label}” peaks at {value}, at {unit} {time}.",
        label=label,
        value=amount(curve.max()),
        unit=_(model.time_unit),
        time=amount(scene.run.t[curve.argmax()]),
    )


def _revival(scene: Scene) -> str:
    """Whether a population, or the infection, comes back from much less than one individual."""
    model, run = scene.model, scene.run
    if sum(model.initial.values()) <= COUNTED:
        return ""
    populations = sorted(map(sorted, introspection.populations(model)))
    for names in [*populations, sorted(introspection.infected(model))]:
        total = sum((run[name] for name in names), np.zeros(len(run.t)))
        gone = (total < 0.1) & (np.maximum.accumulate(total) >= 1)
        returns = gone.any() and total[gone.argmax() :].max() >= 1
        if returns and introspection.cannot_return(model, names):
            return _(
                "By {unit} {time}, {names} is down to a fraction of one individual. The "
                "equations bring it back from that, but real ones would have died out, unless "
                "others came from outside.",
                unit=_(model.time_unit),
                time=amount(run.t[gone.argmax()]),
                names=" + ".join(names),
            )
    return ""


def _infected_hosts(scene: Scene) -> list[str]:
    """If it is unclear who they are, one population's. The sentence names the curve that it tells of."""
    infected = introspection.infected(scene.model)
    return sorted(name for name in counting.likeliest_hosts(scene.model) if name in infected)
