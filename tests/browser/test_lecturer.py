"""A lecturer's own lesson, behind the university's HTTPS proxy, in a frame on another site."""

import contextlib
import functools
import http.server
import re
import threading

import nbformat
import pytest
from PIL import Image
from playwright.sync_api import expect

from browser.driving import (
    assert_accessible,
    changes_picture,
    eventually,
    kernel_of,
    nudge,
    visit,
)
from browser.relay import Relay
from browser.servers import TOKEN, running
from epiwidgets import notebooks

MINE = "voila/render/lessons/20_mine.ipynb"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    notebooks.copy(folder)
    guide = (notebooks.root() / "docs/lessons.md").read_text(encoding="utf-8")
    (example,) = (c for c in re.findall(r"```python\n(.*?)```", guide, re.S) if "SIRS" in c)
    code, text = nbformat.v4.new_code_cell, nbformat.v4.new_markdown_cell
    for name, cells in {
        "20_mine": [text("![A map](map.png)"), code(example)],
        "21_typo": [code("import warnings; warnings.warn('noise'); {}['<b>bta']; 'forty-two'")],
        "22_slow": [code("import time; time.sleep(4)")],
    }.items():
        nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / f"lessons/{name}.ipynb")
    (folder / "lessons/.hidden").mkdir()
    for name in ("lessons/map.png", "lessons/.hidden/map.png", "private.png"):
        Image.new("RGB", (30, 20)).save(folder / name)
    (folder / "lessons/marks.csv").write_text("private")
    (folder / "lessons/link.png").symlink_to(folder / "private.png")
    return folder


@pytest.fixture(scope="module")
def sites(folder):
    """Moodle and a stranger. To a browser, localhost and 127.0.0.1 are different sites."""
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=folder)
    with contextlib.ExitStack() as stack:
        both = [http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) for _ in range(2)]
        for site in both:
            threading.Thread(target=stack.enter_context(site).serve_forever, daemon=True).start()
            stack.callback(site.shutdown)
        yield [f"http://localhost:{site.server_port}" for site in both]


@pytest.fixture(scope="module")
def server(folder, sites):
    options = ["--from", str(folder), "--token", TOKEN, "--base-url", "malaria", "--lang", "pt"]
    with running(["serve", *options, "--embed-in", sites[0]], folder) as address:
        yield address


@pytest.fixture(scope="module")
def course(server):
    with Relay(server, https=True) as proxy:
        yield f"{proxy.address}/malaria"


@pytest.mark.parametrize("query", ["", f"?token={TOKEN}"])
def test_it_works_in_the_named_sites_frame_alone(page, folder, sites, server, course, query):
    (folder / "index.html").write_text(
        f'<iframe src="{course}/{MINE}{query}" width=1100 height=700>'
    )
    page.goto(sites[0])
    frame = page.frame_locator("iframe")
    if not query:
        frame.get_by_label("Token").fill(TOKEN)
        frame.get_by_role("button", name="Open the course").click()
    expect(frame.locator(".ml-title")).to_have_text("SIRS")
    expect(frame.get_by_alt_text("A map")).to_have_js_property("naturalWidth", 30)
    changes_picture(frame, lambda: nudge(frame.get_by_role("slider").first))
    frame.get_by_label("Your answer").fill("333")
    frame.get_by_label("Your answer").press("Enter")
    expect(frame.locator(".ml-right")).to_be_visible()

    kernel = kernel_of(frame, server)
    with page.expect_console_message(lambda message: "frame-ancestors" in message.text):
        page.goto(sites[1])
    eventually(page, lambda: not kernel.is_running())
    page.goto(f"{course}/{MINE}")  # the frame's cookie is good only inside that site
    expect(page.locator("h1")).to_have_text("Sign in to the malaria course")


def test_signing_in_under_a_proxys_path(page, course):
    page.goto(course)
    expect(page.locator("h1")).to_have_text("Entre no curso de malária")
    for token in ("ação", TOKEN):
        assert_accessible(page)
        page.get_by_label("Código de acesso").fill(token)
        page.get_by_role("button", name="Abrir o curso").click()
        if token != TOKEN:
            expect(page.get_by_role("alert")).to_contain_text("não é o código")
    page.locator("a[href$='ross_village.ipynb']").click()
    page.get_by_role("tab", name="Exportar").click()
    expect(page.locator(".ml-link")).to_have_attribute("href", re.compile(f"^{course}/voila/"))
    assert {cookie["path"] for cookie in page.context.cookies()} == {"/malaria/"}


def test_only_pictures_beside_the_lessons_are_served_and_only_with_the_token(page, server):
    def status(path, token=TOKEN):
        address = f"{server}/malaria/voila/files/{path}?token={token}"
        return page.request.get(address, max_redirects=0).status

    assert status("lessons/map.png", "wrong") == 302
    assert (status("lessons/map.png"), status("lessons/none.png")) == (200, 404)
    for path in ("20_mine.ipynb", "marks.csv", "link.png", ".hidden/map.png", "..%2Fprivate.png"):
        assert status(f"lessons/{path}") == 403
    assert status("private.png") == 403


def test_a_typo_is_named_on_the_page(page, course):
    page.goto(f"{course}/voila/render/lessons/21_typo.ipynb?token={TOKEN}")
    expect(page.locator(".ml-fault")).to_contain_text("KeyError: '<b>bta'")
    assert not re.search("noise|forty-two|show_tracebacks", page.content())
    assert page.goto(f"{course}/voila/render/lessons/pt/20_mien.ipynb").status == 404
    page.get_by_role("link", name="Ir para a página inicial").click()
    expect(page.locator(".ml-question")).to_have_count(3)


def test_leaving_a_page_that_is_still_loading_ends_its_kernel(page, server):
    slow = f"{server}/malaria/voila/render/lessons/22_slow.ipynb?token={TOKEN}"
    page.goto(slow, wait_until="commit")
    kernel = kernel_of(page, server)
    visit(page, f"{server}/malaria", "widgets/apps/herd.ipynb")
    eventually(page, lambda: not kernel.is_running())
