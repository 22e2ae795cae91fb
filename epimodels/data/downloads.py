"""Public data that is too large to ship, or not ours to. Nothing is fetched until it is asked for."""

import hashlib
import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from epimodels.i18n import _
from epimodels.support.checks import unknown

# Where there are no sockets and no pooch, as in a browser, the host sets this. It takes an address and a
# SHA-256, and returns the bytes. It raises ValueError if they differ, and OSError if it cannot get them.
fetch: Callable[[str, str], bytes] | None = None


class Dataset(NamedTuple):
    path: str  # on GitHub: owner, repository, commit and file
    sha256: str

    @property
    def url(self) -> str:
        return f"https://raw.githubusercontent.com/{quote(self.path)}"


_MANAUS = (
    "fccoelho/epimodels/27fd32de60fbd83df0224464f5c50d37193b06b1/docs/Examples/tests_sirsei/data/"
)
_TRAJETORIAS = (
    "RaphaLevy/TCC/f067e277ca37bf7cfe546094c5b5105a0ffcc3b5/Dados-Projeto "
    "Trajetorias/TRAJETORIAS_DATASET_"
)
DATASETS = {
    "sivep-states-monthly.csv": Dataset(
        "pvd-malaria/dev/e6651af3587eb0afd6f2c82c2314a58c3654e946/visualizations/Casos/Dataset_CasosUF_month.csv",
        "add5a65cf07e7fe1bb92f3d445652738564044a2d212fd022caa7c1e409580f1",
    ),
    "manaus-cases-daily.csv": Dataset(
        _MANAUS + "cumulative_manaus_cases_2016_2023.csv",
        "5a9d92c3251082ad3ea2aea028ab75ece591f2e1b3405087088d6780cdc220f4",
    ),
    "manaus-climate-daily.csv": Dataset(
        _MANAUS + "climate_api_data_2016_2024.csv",
        "6c67dcd8212aab8770835a24f7d1521e6b936335c556d7f7cdf91a2a7fa35680",
    ),
    "trajetorias-environmental.xlsx": Dataset(
        _TRAJETORIAS + "Environmental_dimension_indicators.xlsx",
        "fec53b90bcffee337049210ff465369c7ca6c0a9b2ba6943961435a804b8d044",
    ),
    "trajetorias-epidemiological.xlsx": Dataset(
        _TRAJETORIAS + "Epidemiological_dimension_indicators.xlsx",
        "26ffe8b3ca7e8204eb28058a341248edf5031d44f6fe50f8c14e3ee051804923",
    ),
    "trajetorias-population.xlsx": Dataset(
        _TRAJETORIAS + "Population_indicators.xlsx",
        "b63aefff68fb6bae9d9684aeb2572682a3efd478f9e5bf1636b8f0f84924821a",
    ),
}

# IBGE's municipal outlines for the nine states, by the state's code. They are CC0.
_GEODATA = "tbrugz/geodata-br/c39dfb040bfd466fe2a476bafed00749c5c42f16/geojson/"
OUTLINES = {
    "geojs-11-mun.json": "7ec3b09cb69e97ad625e430ac13cd29412a3caa3fa93ad4734eafd0c35b5b04e",
    "geojs-12-mun.json": "b6cc9dfa00f2f109ec9cda181af38ec6277ef21d432e23703099419a77b34ef3",
    "geojs-13-mun.json": "c469b745879951659276d0bc662e36ee72e4f3390c4eb128de53ae28614be380",
    "geojs-14-mun.json": "65d359fc187ab1af11e6c866da62c041bcbf4bf1bacaae22e5199d889af68a94",
    "geojs-15-mun.json": "447a935235a58e9c62d17630a33eef380c537ea42462d7af60720f5beaf5980d",
    "geojs-16-mun.json": "e65d1f1aab034029435a4c96e0479feb72af7f7c79ba8a2d14f9a168b3eb3984",
    "geojs-17-mun.json": "8064d4e0b070db3113338f3c94cd3aaa280c4b33d0cb4c3b6c636bafe2145a4a",
    "geojs-21-mun.json": "3a4484f31009ae7a8f0633bd02c1dec18a430af42d217f8e8be19ffa76e0114b",
    "geojs-51-mun.json": "3c905381a5e2910a7d9e0d6141a38058ff2d799c79bb66b839b70e2a83ccfdb7",
}
DATASETS |= {name: Dataset(_GEODATA + name, sha256) for name, sha256 in OUTLINES.items()}


def download(name: str) -> Path:
    """The path of a checked copy of a dataset, fetched only if the cache has none.

    The cache is the folder MALARIA_LAB_DATA, or else the user's own. MALARIA_LAB_MIRROR is an
    address that holds the files under these names, to use instead of GitHub.
    """
    if name not in DATASETS:
        raise ValueError(unknown(_("dataset"), name, DATASETS))
    dataset, mirror = DATASETS[name], os.environ.get("MALARIA_LAB_MIRROR")
    path = Path(os.environ.get("MALARIA_LAB_DATA") or _cache()) / name
    if path.exists():  # pooch would replace a file that differs, and it may be someone's own
        if hashlib.sha256(path.read_bytes()).hexdigest() != dataset.sha256:
            raise ValueError(
                _(
                    "{path} is not the expected file: its checksum differs. Move it away, and try "
                    "again.",
                    path=path,
                )
            )
        return path
    url = f"{mirror.rstrip('/')}/{name}" if mirror else dataset.url
    try:
        if fetch:
            path.write_bytes(fetch(url, dataset.sha256))
        else:
            _by_pooch(url, dataset.sha256, path)
    except ValueError:
        raise ValueError(
            _("What came from {url} has the wrong checksum, so it was not kept.", url=url)
        ) from None
    except OSError:
        raise OSError(
            _(
                "{name} could not be downloaded. On a machine that is online, get it from {url} "
                "and save it here as {path}",
                name=name,
                url=dataset.url,
                path=path,
            )
        ) from None
    return path


def _cache() -> Path:
    if fetch:
        return Path.home()
    import pooch

    return Path(pooch.os_cache("malaria-lab"))


def _by_pooch(url: str, sha256: str, path: Path) -> None:
    import pooch

    pooch.get_logger().setLevel("WARNING")
    downloader = pooch.HTTPDownloader(timeout=20)
    pooch.retrieve(url, f"sha256:{sha256}", path.name, path.parent, downloader=downloader)
