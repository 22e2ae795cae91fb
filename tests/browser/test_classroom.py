"""Classroom mode, on loopback. benchmarks/classroom.py is the load test."""

import asyncio
import sys

import psutil
import pytest
from tornado.httpclient import HTTPClientError

from browser.servers import FORK_SERVER, TOKEN, running
from browser.student import Student
from epiwidgets.cli import main
from helpers import awaited

APP = "widgets/apps/ross_village.ipynb"


def test_listening_beyond_loopback_is_refused_without_a_good_token(capsys, monkeypatch):
    monkeypatch.setattr("epiwidgets.serving.server.serve", lambda settings: print("served"))
    for token, words in (([], "needs --token"), (["--token", "1234"], "12 or more")):
        assert main(["serve", "--host", "0.0.0.0", *token]) == 1
        assert words in capsys.readouterr().err


async def a_class_of_two(address, folder):
    assert (
        await Student(address, "wrong").fetch(f"/voila/render/{APP}", follow_redirects=False)
    ).code in (302, 403)
    students = [Student(address, TOKEN) for _ in range(3)]
    arrivals = await asyncio.gather(
        *(student.open(APP) for student in students), return_exceptions=True
    )
    (refusal,) = filter(None, arrivals)
    assert (
        isinstance(refusal, HTTPClientError)
        and "The class is full" in refusal.response.body.decode()
    )
    late = students.pop(arrivals.index(refusal))
    assert (
        "A sala está cheia"
        in (await late.fetch("/voila/render/lessons/pt/00_start.ipynb")).body.decode()
    )

    # Their values are their own.
    for student, place in zip(students, (20, 150), strict=True):
        await student.set(student.find("IntSliderModel"), place)
    first, second = students
    assert "0.72 more" in first.widgets[first.find(css="ml-sentence")]["value"]
    assert "5.40 more" in second.widgets[second.find(css="ml-sentence")]["value"]

    # A visitor runs no code, and fetches no file.
    first.send("execute_request", {"code": f"open({str(folder / 'ran')!r}, 'w')", "silent": False})
    assert await first.set(first.find("IntSliderModel"), 30)
    assert not (folder / "ran").exists()
    for path in (
        "files/README.md",
        "render/README.md",
        f"files/{APP}",
        "api/contents/README.md",
        "api/contents/",
    ):
        assert (await first.fetch(f"/voila/{path}", follow_redirects=False)).code in (302, 403, 404)
    assert (await first.fetch("/voila/files/README.md")).code in (403, 404)
    assert (await first.fetch("/api/kernels")).code == 404

    # A killed kernel costs one student a reload, here into the other language.
    kernels = address.process.children(recursive=True)
    address.kernel(first.kernel).kill()
    assert await second.set(second.find("IntSliderModel"), 40)
    await first.leave()
    await first.open("widgets/apps/pt/ross_village.ipynb")
    assert "3,60" in first.widgets[first.find(css="ml-sentence")]["value"]
    return kernels + address.process.children(recursive=True)


@pytest.mark.parametrize("fork", ["1", "0"])
def test_a_class(tmp_path, fork):
    options = ["serve", "--classroom", "2", "--token", TOKEN]
    with running(options, tmp_path, MALARIA_LAB_FORK=fork) as address:
        address.wait_until_ready(2)
        forked = [FORK_SERVER in kernel.cmdline() for kernel in address.kernels()]
        assert forked == [fork == "1" and sys.platform == "linux"] * 2
        kernels = awaited(a_class_of_two(address, tmp_path), 300)
    assert not psutil.wait_procs(kernels, timeout=10)[1]


def test_the_address_with_the_token_lets_a_browser_follow_links(page, tmp_path):
    with running(["serve", "--token", TOKEN, "--lang", "pt"], tmp_path) as address:
        page.goto(f"{address}/?token={TOKEN}")
        page.locator("a[href$='ross_village.ipynb']").click()
        page.wait_for_url("**/apps/pt/ross_village.ipynb")
        page.locator(".ml-sentence", has_text="3,60").wait_for()
