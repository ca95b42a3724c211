"""Opening a page or a file in another program."""

import os
import subprocess
import sys
from contextlib import suppress


def launch(address: str) -> None:
    """Nothing that the other program prints may reach the terminal, which the screens own."""
    with suppress(OSError):
        if sys.platform == "win32":
            os.startfile(address)
        else:
            opener = "open" if sys.platform == "darwin" else "xdg-open"
            quiet = subprocess.DEVNULL
            subprocess.Popen(
                [opener, address], stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
            )
