"""The buttons that download public data, pressed against a mirror on loopback.

The real files are not ours to ship, so the mirror holds invented ones of the same shape, and their
checksums stand in for the real ones.
"""

import functools
import hashlib
import http.server
import json
import threading

import pytest

from epimodels.data import downloads
from epiwidgets.course import frontier, meet_the_data
from epiwidgets.drawing.chart import Chart
from helpers import complaints, inside, press

BUTTON, STATES = "Download and draw", "sivep-states-monthly.csv"


def invented():
    months = [(year, month) for year in (2007, 2008) for month in range(1, 13)]
    states = [
        f"{uf},{y},{m},{10 + 20 * (m == 8)}" for uf in ("Acre", "Amazonas") for y, m in months
    ]
    periods = ("2004-2008", "2015-2019")
    cases = [f"{i},{years},rural,Vivax,{100 * i}" for i in range(1, 10) for years in periods]
    land = [f"{i},2006,0.{i},0.0{10 - i},0.0{i}" for i in range(1, 10)]
    files = {
        STATES: "\n".join(["uf,year,month,cases", *states]),
        "trajetorias-epidemiological.xlsx": "\n".join(["geocode,period,zone,disease,inc", *cases]),
        "trajetorias-environmental.xlsx": "\n".join(["geocode,period,refor,defor,deorg", *land]),
    }
    for i, name in enumerate(downloads.OUTLINES, 1):
        shape = {"type": "Polygon", "coordinates": [[[i - 70, 0], [i - 69, 0], [i - 69, 1]]]}
        feature = {"properties": {"id": i, "name": f"Place {i}"}, "geometry": shape}
        files[name] = json.dumps({"features": [feature]})
    return files


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    (folder := tmp_path / "mirror").mkdir()
    for name, text in invented().items():
        (folder / name).write_bytes(content := text.encode())
        checked = downloads.DATASETS[name]._replace(sha256=hashlib.sha256(content).hexdigest())
        monkeypatch.setitem(downloads.DATASETS, name, checked)
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=folder)
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setenv("MALARIA_LAB_MIRROR", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("MALARIA_LAB_DATA", str(tmp_path / "cache"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield folder
        server.shutdown()


@pytest.mark.parametrize(
    ("card", "caption"),
    [
        (meet_the_data.amazonas, "commonest in Aug, at 3.0 times"),
        (meet_the_data.forest, "+1.00 with remaining forest (9 places)"),
        (frontier.municipalities, "9 municipalities"),
    ],
)
def test_each_button_downloads_and_draws(mirror, card, caption):
    press(bench := card(), BUTTON)
    assert not complaints(bench)
    assert caption in inside(bench, Chart)[0].caption


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda path: path.unlink(), "could not be downloaded"),
        (lambda path: path.write_text("uf,year,month,cases"), "wrong checksum"),
    ],
)
def test_a_failure_is_explained_keeps_nothing_and_can_be_tried_again(mirror, spoil, reason):
    right = (mirror / STATES).read_bytes()
    spoil(mirror / STATES)
    press(bench := meet_the_data.amazonas(), BUTTON)
    assert reason in complaints(bench)[0] and not inside(bench, Chart)
    assert not list(mirror.parent.glob("cache/*"))

    (mirror / STATES).write_bytes(right)
    press(bench, BUTTON)
    assert not complaints(bench) and inside(bench, Chart)

    (mirror / STATES).unlink()  # the copy that was kept now serves
    press(again := meet_the_data.amazonas(), BUTTON)
    assert inside(again, Chart)
