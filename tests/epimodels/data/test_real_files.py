"""Other people's files, which are not ours to commit. Put them in the folder MALARIA_LAB_SAMPLES."""

import functools
import hashlib
import http.server
import threading

import pytest
from pytest import approx

from epimodels import climate, data
from epimodels.data import downloads
from helpers import SAMPLES, needs_samples

pytestmark = pytest.mark.filterwarnings("ignore::epimodels.data.DataWarning")


@needs_samples
def test_counts():
    states = SAMPLES / "sivep-states-monthly.csv"
    with pytest.raises(data.Ambiguity, match="9 different"):
        data.read_cases(states)
    amazonas, acre, tocantins = (
        data.read_cases(states, place=p) for p in ("Amazonas", "Acre", "Tocantins")
    )
    assert (len(amazonas), amazonas.sum(), acre.sum(), len(tocantins)) == (
        156,
        1_332_117,
        434_751,
        82,
    )
    assert "Gaps" in tocantins.attrs["warnings"][0]
    manaus = data.read_cases(SAMPLES / "manaus-cases-daily.csv", column="new_cases")
    assert (len(manaus), manaus.sum()) == (3042, 43_905)
    assert "padding" in manaus.attrs["warnings"][0]
    tabnet = data.read_cases(SAMPLES / "tabnet-year-by-month.csv")
    assert (len(tabnet), tabnet.sum(), tabnet["2001-01-01"]) == (228, 1_684_757, 8088)


@needs_samples
def test_weather():
    with pytest.raises(data.Ambiguity, match="precip_tot"):
        data.read_climate(SAMPLES / "manaus-climate-daily.csv")
    manaus = data.read_climate(SAMPLES / "manaus-climate-daily.csv", rainfall="precip_tot")
    assert (len(manaus), manaus.temperature.mean()) == (3288, approx(26.731, abs=5e-4))
    assert "implausible" in manaus.attrs["warnings"][0]
    inmet = data.read_climate(SAMPLES / "inmet-monthly.csv")
    assert (len(inmet), *inmet.count(), inmet.temperature.mean()) == (
        249,
        231,
        216,
        approx(21.1195, abs=5e-5),
    )
    assert inmet.rainfall["2003-04-01"] == approx(77.8 / 30)
    power = data.read_climate(SAMPLES / "nasa-power-monthly.csv")
    assert (len(power), *power.iloc[0]) == (132, 26.36, 10.24)
    for weather in (manaus, inmet, power):
        model = climate.driven_by(weather)
        assert model.simulate(model.duration)["N_M"].min() >= 0


@needs_samples
def test_trajetorias():
    cases, land, people = (
        data.read_trajetorias(SAMPLES / f"trajetorias-{n}.xlsx")
        for n in ("epidemiological", "environmental", "population")
    )
    vivax = cases.query(
        "disease == 'Vivax' and zone == 'rural' and period == '2004-2008'"
    ).set_index("geocode")
    assert vivax.loc[1302603, ["cases", "inc"]].tolist() == approx([78_745, 184_030.77])
    both = vivax[["inc"]].join(
        land.query("period == '2006'").set_index("geocode")[["defor", "refor"]]
    )
    assert len(both) == len(people) == 772
    assert both.corr("spearman").inc[1:].tolist() == approx([-0.214, 0.442], abs=5e-4)


@needs_samples
def test_the_checksums_are_those_of_the_files():
    for name, dataset in downloads.DATASETS.items():
        (path,) = SAMPLES.rglob(name)
        assert hashlib.sha256(path.read_bytes()).hexdigest() == dataset.sha256


def test_a_download_is_checked_and_cached_and_explains_itself_offline(tmp_path, monkeypatch):
    (tmp_path / "a.csv").write_bytes(b"right")
    (tmp_path / "b.csv").write_bytes(b"wrong")
    dataset = downloads.Dataset(
        "owner/repository/commit/a file.csv", hashlib.sha256(b"right").hexdigest()
    )
    monkeypatch.setattr(downloads, "DATASETS", dict.fromkeys(["a.csv", "b.csv"], dataset))
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setenv("MALARIA_LAB_MIRROR", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("MALARIA_LAB_DATA", str(tmp_path / "cache"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        assert data.download("a.csv").read_bytes() == b"right"
        with pytest.raises(ValueError, match="wrong checksum"):
            data.download("b.csv")
        server.shutdown()
    assert data.download("a.csv") == tmp_path / "cache/a.csv"
    with pytest.raises(OSError, match=r"commit/a%20file\.csv and save it here as .*cache.b\.csv"):
        data.download("b.csv")
    (tmp_path / "cache/a.csv").write_bytes(b"my edits")
    with pytest.raises(ValueError, match="Move it away"):
        data.download("a.csv")


def test_a_host_without_sockets_lends_its_own_way_to_fetch(tmp_path, monkeypatch):
    monkeypatch.setenv("MALARIA_LAB_DATA", str(tmp_path))
    monkeypatch.delenv("MALARIA_LAB_MIRROR", raising=False)
    monkeypatch.setattr(downloads, "fetch", lambda url, sha256: f"{url} {sha256}".encode())
    name, dataset = next(iter(downloads.DATASETS.items()))
    assert data.download(name).read_text() == f"{dataset.url} {dataset.sha256}"
