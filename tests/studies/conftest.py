import os
import subprocess
import sys
from pathlib import Path

import pytest
from support import program, shared


def replay(folder, study, *arguments):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    settings = {k: v for k, v in os.environ.items() if not k.startswith("TRANSADAPT")} | {
        "PATH": path
    }
    command = [program("bash"), shared(f"studies/{study}/replay.sh"), folder, *arguments]
    done = subprocess.run(command, env=settings, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture(scope="session")
def danish(tmp_path_factory):
    return replay(tmp_path_factory.mktemp("study") / "da", "npds-da")


@pytest.fixture(scope="session")
def thai(tmp_path_factory):
    return replay(tmp_path_factory.mktemp("study") / "th", "ndi-th", "--with-pretest")
