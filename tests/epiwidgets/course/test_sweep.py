"""Every explorer, with its controls thrown about at random: the sentence still reads, and is true."""

import random
import re

import numpy as np
import pytest

from epimodels import introspection
from epiwidgets import Explorer
from epiwidgets.explorers import tabs
from helpers import course_parts

EXPLORERS = course_parts(Explorer)
THROWS = 14
ENDS = re.compile(
    r"(malaria|virus) (dies|is dying) out|few cases .*die out|there is no epidemic", re.I
)
LASTS = re.compile(r"malaria (persists|stays|spreads|can take hold)|virus persists|grow into many")
SIGNED = re.compile(r"log-likelihood.* is −?-?[\d.,]+|[−-][\d.]+ for sporogony|correlation is .*")


def scenes(explorer):
    """A third of the sliders go to an end, where sentences most often break."""
    rng = random.Random(explorer.key)
    for throw in range(THROWS):
        scene = explorer._first
        for control in explorer._controls:
            if rng.random() < (0.1 if control in explorer._folded else 0.4 + 0.5 * (throw % 2)):
                place = rng.choice([0, control.places, *rng.choices(range(control.places), k=4)])
                try:
                    scene = scene.changed(control.changes(scene, control.value_at(place)))
                except ValueError:  # which the explorer shows beside the control
                    continue
        yield scene


def a_trace_grows(model):
    """By simulation alone: from a trace of infection in a settled population, over whole years."""
    infected, year = (
        introspection.infected(model),
        {"day": 365, "month": 12, "year": 1}[model.time_unit],
    )
    healthy = dict.fromkeys(model.initial, 0)
    for members in introspection.populations(model):
        for name in members:  # a second group of susceptibles stays a group
            home = name if name.startswith("S") and name not in infected else members[0]
            healthy[home] += model.initial[name]
    settled = model.starting(**healthy).simulate(
        year * (400 if "phi" in model.values else 6), points=2
    )
    start = {name: settled[name][-1] for name in healthy} | dict.fromkeys(infected, 1e-8)
    slow = (
        introspection.varies(model) or {"phi", "clearance"} & model.values.keys()
    )  # horses, and livers
    step = year if slow else year / 12
    run = model.starting(**start).simulate(3 * step, points=4)
    cases = sum(run[name] for name in infected)
    return cases[3] > cases[2] > 1e-12 or cases.max() > 1e-3


@pytest.mark.parametrize("name", EXPLORERS)
def test_the_sentence_reads_and_agrees_with_the_curves(name):
    explorer = EXPLORERS[name]()
    for scene in scenes(explorer):
        sentence, where = explorer._describe(scene), (name, scene.values)
        assert not re.search(r"\de[−+-]?\d|\bnan\b|\binf\b", sentence), (sentence, where)
        assert not re.search(r"(?<!\w)[−-]\d", SIGNED.sub("", sentence)), (sentence, where)
        assert not re.search(r"(stays, in|peak) 0% of", sentence), (sentence, where)
        ends, lasts = (bool(words.search(sentence)) for words in (ENDS, LASTS))
        if (ends or lasts) and abs(scene.r0 - 1) > 0.05 and "epidemic" not in sentence:
            assert lasts == a_trace_grows(scene.model), (sentence, where)
        if "there is no epidemic" in sentence:
            assert (np.diff(scene.run["I"]) <= 1e-9).all(), (sentence, where)
        for panel in explorer._live.panels:
            for mark in panel.marks(scene):
                assert not any(np.isnan(np.asarray(part, float)).any() for part in mark.extent())


@pytest.mark.slow
@pytest.mark.parametrize("name", EXPLORERS)
def test_equations_are_in_symbols_with_a_legend(name):
    page = tabs.equations(EXPLORERS[name]().model)
    maths, _found, legend = page.partition("<dl")
    assert not re.findall(r"\\mathrm\{[A-Za-z]{3,}|10\^\{-[89]", maths) and "<dd>" in legend
