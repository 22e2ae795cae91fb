"""The `malaria-lab` command."""

import argparse
import io
import ipaddress
import os
import re
import secrets
import subprocess
import sys
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path
from typing import Any

from epiwidgets import arguments, notebooks

CLASH = (
    "malaria-lab: the unrelated package 'epimodels' from PyPI is installed here too, and the two "
    "overwrite each other's files. Install malaria-lab in an environment of its own."
)
LOCAL = "http://127.0.0.1:8866"


def main(words: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if words is None else words)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words.insert(0, "serve")
    if any(metadata.distributions(name="epimodels")):
        print(CLASH, file=sys.stderr)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # on Windows a pipe or a file has no ₀ or γ
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    parser = _parser()
    options, extra = parser.parse_known_args(words)
    if extra and options.run is not _lab:
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    options.extra = extra
    try:
        return int(options.run(options) or 0)
    except (OSError, ValueError) as error:
        print(f"malaria-lab: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="malaria-lab", description="A course on models of malaria."
    )
    parser.add_argument("--version", action="version", version=metadata.version("malaria-lab"))
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    speaks, listens, follows, chooses, links = (
        argparse.ArgumentParser(add_help=False) for _ in range(5)
    )
    follows.add_argument(
        "--from",
        dest="source",
        type=arguments.folder,
        metavar="DIR",
        help="use your own copy of the course",
    )
    chooses.add_argument(
        "--lessons", type=arguments.numbers, default=[], metavar="N,N", help="default: all of them"
    )
    links.add_argument(
        "--at",
        type=arguments.address,
        default=LOCAL,
        metavar="URL",
        help=f"where the course is served (default: {LOCAL})",
    )
    speaks.add_argument("--lang", choices=notebooks.languages(), default="en", help="the language")
    listens.add_argument(
        "--port", type=arguments.port, metavar="N", help="default: the first free one"
    )
    listens.add_argument(
        "--base-url",
        type=arguments.prefix,
        default="/",
        metavar="PATH",
        help="a proxy's path, as /malaria/",
    )
    listens.add_argument("--no-browser", action="store_true", help="only print the address")

    def command(run: Any, summary: str, *parents: Any) -> argparse.ArgumentParser:
        sub = commands.add_parser(
            run.__name__.strip("_"), help=summary, description=summary, parents=parents
        )
        sub.set_defaults(run=run)
        return sub

    serve = command(_serve, "open the course in a browser (the default)", speaks, listens, follows)
    serve.add_argument(
        "--embed-in",
        type=arguments.site,
        action="append",
        default=[],
        metavar="SITE",
        help="let SITE frame the pages",
    )
    serve.add_argument(
        "--classroom",
        type=arguments.seats,
        nargs="?",
        const=30,
        metavar="SEATS",
        help="keep kernels ready for a class, and admit no more (default: 30)",
    )
    serve.add_argument(
        "--host",
        type=ipaddress.ip_address,
        default="127.0.0.1",
        metavar="IP",
        help="listen there; needs --token",
    )
    serve.add_argument(
        "--token", nargs="?", const="", help="the secret that visitors need; by default, a new one"
    )
    command(_copy, "copy the notebooks into DIR, overwriting nothing", speaks).add_argument(
        "folder", type=Path, metavar="DIR"
    )
    lab = command(_lab, "copy, then open JupyterLab, which gets any other options", speaks, listens)
    lab.add_argument(
        "folder", type=Path, metavar="DIR", nargs="?", default=Path("malaria-lab-course")
    )
    for writer in (
        command(_export, "write the course into DIR as static HTML", speaks, follows),
        command(_slides, "write a deck of slides for each lesson", speaks, follows, chooses, links),
        command(
            _worksheets,
            "write a worksheet to print for each lesson",
            speaks,
            follows,
            chooses,
            links,
        ),
    ):
        writer.add_argument("folder", type=Path, metavar="DIR")
    site = command(
        _site, "write the course into DIR as a site for any static host", speaks, follows
    )
    site.add_argument("folder", type=Path, metavar="DIR")
    site.add_argument(
        "--pyodide",
        type=arguments.folder,
        metavar="DIR",
        help="bundle this copy, to need no internet",
    )
    command(_key, "print the answer to every question", speaks, follows)
    quiz = command(_quiz, "write the questions as Moodle XML", speaks, follows, chooses, links)
    quiz.add_argument("file", type=Path, metavar="FILE.xml")
    quiz.add_argument(
        "--variants",
        type=arguments.variants,
        default=5,
        metavar="N",
        help="of each homework question (default: 5)",
    )
    assign = command(_assign, "check an assignment, and print its link", speaks, follows, links)
    assign.add_argument("assignment", type=Path, metavar="FILE")
    grade = command(_grade, "grade the answer sheets in a folder or a zip", follows)
    grade.add_argument("folder", type=arguments.existing, metavar="FOLDER-OR-ZIP")
    grade.add_argument("--assignment", type=Path, metavar="FILE", help="mark out of what it sets")
    grade.add_argument(
        "--lang",
        choices=notebooks.languages(),
        default="en",
        help="pt gives semicolons, as Brazilian Excel expects",
    )
    reproduce = command(_reproduce, "recompute the papers' published numbers")
    reproduce.add_argument("--markdown", action="store_true", help="print one Markdown table")
    return parser


def _serve(options: argparse.Namespace) -> None:
    local = options.host.is_loopback
    token = options.token or os.environ.pop("MALARIA_LAB_TOKEN", "")
    if not token and options.token == "":
        token = secrets.token_hex(12)
    if not (local or token):
        raise ValueError(f"--host {options.host} lets other machines in, so it needs --token too.")
    if token and not re.fullmatch(r"[\w-]{12,}", token, re.ASCII):
        raise ValueError(
            "A token needs 12 or more letters, digits or hyphens. Plain --token makes one."
        )
    from epiwidgets.serving.server import Settings, serve

    folder = options.source or notebooks.root()
    serve(
        Settings(
            folder,
            options.lang,
            str(options.host),
            options.port,
            options.base_url,
            token,
            not options.no_browser,
            options.embed_in,
            options.classroom,
        )
    )


def _copy(options: argparse.Namespace) -> None:
    if options.folder.is_file():
        raise ValueError(f"{options.folder} is a file. Name a folder.")
    copied, kept = notebooks.copy(options.folder)
    print(f"Copied {len(copied)} notebooks to {options.folder}.")
    if kept:
        print(f"Left {len(kept)} that were already there as they are.")
    print(f"Start with {options.folder / notebooks.front_page(options.lang)}")


def _export(options: argparse.Namespace) -> None:
    from epiwidgets.kit.handouts import export

    print(f"Open {export(options.folder, options.lang, options.source)}")


def _site(options: argparse.Namespace) -> None:
    from epiwidgets.site.building import site

    index = site(options.folder, options.lang, options.source, options.pyodide)
    print(f"Put {index.parent} on a web server. To try it: python -m http.server -d {index.parent}")


def _slides(options: argparse.Namespace) -> None:
    from epiwidgets.kit.handouts import slides

    count = slides(options.folder, options.lang, options.source, options.lessons, options.at)
    print(f"Decks written to {options.folder}: {count}. In a deck, press S for the notes.")


def _worksheets(options: argparse.Namespace) -> None:
    from epiwidgets.kit.handouts import worksheets

    count = worksheets(options.folder, options.lang, options.source, options.lessons, options.at)
    print(f"Worksheets written to {options.folder}: {count}. Print them from a browser.")


def _key(options: argparse.Namespace) -> None:
    from epiwidgets.kit.answer_key import answer_key

    print(answer_key(options.lang, options.source))


def _quiz(options: argparse.Namespace) -> None:
    from epiwidgets.kit.quiz import quiz

    count = quiz(
        options.file, options.lang, options.source, options.lessons, options.variants, options.at
    )
    print(f"Questions written to {options.file}: {count}. Import it as Moodle XML format.")


def _assign(options: argparse.Namespace) -> None:
    from epiwidgets.kit.assigning import announcement

    print(announcement(options.assignment, options.source, options.lang, options.at))


def _grade(options: argparse.Namespace) -> None:
    from epiwidgets.kit.assigning import paper_of
    from epiwidgets.kit.grading import grade

    paper = paper_of(options.assignment, options.source) if options.assignment else None
    graded, problems, path = grade(options.folder, paper, options.lang)
    for problem in problems:
        print(problem, file=sys.stderr)
    print(f"Students graded: {graded}. Notes above: {len(problems)}. The gradebook is {path}")


def _reproduce(options: argparse.Namespace) -> None:
    from epimodels import published

    print(published.as_markdown() if options.markdown else published.as_text())


def _lab(options: argparse.Namespace) -> int:
    _copy(options)
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        "--ip=127.0.0.1",
        f"--ServerApp.root_dir={options.folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{notebooks.front_page(options.lang)}",
    ]
    if options.no_browser:
        command.append("--no-browser")
    if options.port is not None:
        command += [f"--port={options.port}", "--port-retries=0"]
    if options.base_url != "/":
        command.append(f"--ServerApp.base_url={options.base_url}")
    command += options.extra
    if os.name == "posix":  # become JupyterLab, so that Ctrl-C reaches it alone
        sys.stdout.flush()
        os.execv(sys.executable, command)
    return subprocess.call(command)
