"""The values that the papers' models are held to. The scripts beside this file work each one out."""

from pytest import approx

PINNED = {
    "thesis: R0, and its threshold k": "0.4819982554 2.0746963",
    "thesis: R0 with Parham's lifespan": "0.020749",
    "thesis: Figure 5's three R0": "1.167379 1.780586 1.441741",
    "thesis: peak at k = 10, and its day": "2854.2 610",
    "thesis: last S and I at k = 10": "7.766 69.005",
    "thesis: last I at k = 2": "15.998",
    "thesis: frozen equilibrium at k = 10": "94.573 63.4950",
    "repair: R0, and its threshold k": "0.86904 1.1507",
    "repair: R0 with warming": "1.12262 1.29460 1.21542",
    "repair: mean, least and most mosquitoes": "11.57 2 20",
    "repair: infections a person in year 60": "0.8101",
    "journal: most mosquitoes, when, and least": "291.84 6.26 5.929",
    "journal: mosquitoes summed over the first year": "863",
    "journal: peaks, and % infectious": "1.4242 1.4580 0.50",
    "journal: untreated peak, and % infectious": "5.795 5.2",
    "journal: peak at 80% treated": "0.217",
    "journal: peak with the printed swing": "1.82",
    "journal: R0": "33.838 1.08806 1.01133 0.96010",
    "conference: least and most ill, and R0, at 17% treated": "3.76 7.01 1.08647",
    "conference: least and most ill, and R0, at 20% treated": "0.32 0.67 1.00580",
    "conference: least and most ill, and R0, at 8% treated": "21.53 28.525 1.52096",
    "conference: most mosquitoes, and when": "296.54 6.01",
    "equine: R0": "0.95049 1.74432 48.1987",
    "equine: equation 12": "1.00732 1.00849 1.00349",
    "equine: equation 13": "5.95 21.46",
    "equine: R0 from growth": "33.06",
}


def stated(*texts):
    """Numbers, each with the precision that it is written to."""
    return [approx(float(text), abs=0.51 * 10 ** -len(text.partition(".")[2])) for text in texts]


def pinned(name):
    return stated(*PINNED[name].split())
