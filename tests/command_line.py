"""Running the installed `heelrig` command, as a user does."""

import csv
import io
import subprocess
import sys

HEELRIG = [sys.executable, "-m", "tui"]


def heelrig(*arguments, cwd=None, timeout=120):
    done = subprocess.run(
        [*HEELRIG, *map(str, arguments)],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        timeout=timeout,
    )
    assert "Traceback" not in done.stderr
    assert "unexpected fault" not in done.stderr
    return done


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))
