"""What the processes of the durability tests run."""

import os
import shutil
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

from transadapt import Conflict, Project, StorageError


def write(folder, name, times, pipe):
    """Each command writes one text to four segments, and is acknowledged once it has returned."""
    project = Project.open(folder, by=name)
    project.refresh()
    pipe.send("ready")
    done = 0
    while done < times:
        with suppress(Conflict):
            project.set("T1", ["q1", "q2", "q3", "q4"], f"{name}, text {done}")
            pipe.send(f"{name}, text {done}")
            done += 1


def received(pipe):
    texts = []
    with suppress(EOFError, OSError):
        while True:
            texts.append(pipe.recv())
    return texts


@contextmanager
def readable_by_anyone(folder):
    """A copy that can be read but not written, outside pytest's private folder."""
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(folder, Path(scratch, "project"))
        for path in (*copy.iterdir(), copy, copy.parent):
            path.chmod(0o555)
        yield copy


def try_as_a_guest(folder):
    # Once as ourselves, so that everything is imported; then not as root, whom no mode stops.
    Project.open(folder, by="Guest").show("T1")
    if os.geteuid() == 0:
        os.setuid(65534)
    project = Project.open(folder, by="Guest")
    try:
        project.set("T1", "q1", "After")
    except StorageError as error:
        return project.show("T1"), str(error)
    return project.show("T1"), ""
