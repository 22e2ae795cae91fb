"""A walk into the course, by each way of reaching it. `page` allows no outside request.

A route changes how any page arrives, and not what is on it. test_lessons.py has every lesson.
"""

import contextlib
import os
import re
import tempfile

import pytest
from playwright.sync_api import expect

from browser import servers
from browser.driving import (
    answer,
    appears,
    changes_picture,
    eventually,
    kernel_of,
    nudge,
    uncover,
    visit,
)
from browser.servers import TOKEN
from browser.student import Student
from browser.test_lessons import questions_in
from helpers import ENGLISH, awaited

LESSON = "lessons/03_macdonald.ipynb"  # which reads the shipped data


@contextlib.contextmanager
def serve(page, folder):
    """With a temporary folder as long as a Mac's, and only two seats."""
    with tempfile.TemporaryDirectory(dir="/tmp" if os.name == "posix" else None) as short:
        os.mkdir(long := f"{short}{os.sep}T".ljust(48, "T"))
        with servers.running(["serve", "--classroom", "2"], folder, TMPDIR=long) as server:
            page.goto(server)
            yield server


@contextlib.contextmanager
def lab(page, folder):
    with servers.running(["lab", str(folder)], folder) as server:
        page.goto(f"{server}/voila/render/{ENGLISH[0]}?token={TOKEN}")
        yield server
        assert awaited(on_the_older_protocol(server), 120)


@contextlib.contextmanager
def hub(page, folder):
    with servers.hub(folder) as server:
        servers.sign_in_to_hub(page, server, "student")
        yield server


@contextlib.contextmanager
def binder(page, folder):
    """After the walk Binder stops, and a new launch has a new path."""
    servers.build_binder(folder)
    port = servers.free_port()
    with servers.launch_binder(folder, port, "/user/first/") as server:
        page.goto(f"{server}/user/first/voila/render/{ENGLISH[0]}?token={TOKEN}")
        yield server
    again = page.get_by_role("link", name="Start Binder again")
    expect(again).to_have_attribute("href", re.compile(r"/a/b/main\?urlpath=voila.*03_mac"))
    with servers.launch_binder(folder, port, "/user/second/") as server:
        visit(page, f"{server}/user/second", f"{LESSON}?token={TOKEN}")
        expect(page.locator(".ml-question").first.locator(".ml-right")).to_be_visible()


async def on_the_older_protocol(server):
    student = Student(server, TOKEN)
    await student.open("widgets/apps/ross_village.ipynb")
    redrawn = await student.set(student.find("IntSliderModel"), 20)
    await student.leave()
    return redrawn


@pytest.mark.parametrize("route", [pytest.param(serve, marks=pytest.mark.walk), lab, hub, binder])
def test_from_the_front_page_to_a_lesson(page, tmp_path, route):
    with route(page, tmp_path) as server:
        appears(page.locator(".ml-question").first)
        left = [kernel_of(page, server)]
        page.locator(f"table a[href$='{LESSON.removeprefix('lessons/')}']").first.click()
        page.wait_for_url(f"**/{LESSON}")
        appears(page.locator("mjx-container:visible").first)
        assert not re.search(r"\$|\\frac|In code\.", page.inner_text("#rendered_cells"))
        expect(page.locator(".ml-question")).to_have_count(len(questions_in(LESSON)))
        uncover(page)
        roraima = page.locator(".ml-explorer", has_text="year in Roraima")
        changes_picture(roraima, lambda: nudge(roraima.get_by_role("slider").first))
        expect(roraima.locator("img.ml-picture")).not_to_have_js_property("naturalWidth", 0)

        card = page.locator(".ml-question").first
        answer(card, questions_in(LESSON)[0], right=True)
        left.append(kernel_of(page, server))
        page.reload()
        appears(card.locator(".ml-right"))
        expect(page.locator(".ml-trouble")).to_be_hidden()
        eventually(page, lambda: not any(kernel.is_running() for kernel in left))
        assert len(server.kernels()) <= (2 if route is serve else 1)
