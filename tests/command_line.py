"""Running the `heelrig` command in a process of its own, as a user does."""

import csv
import io
import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

HEELRIG = [sys.executable, "-m", "tui"]

# Importing takes longer than most commands, so each is forked from a process that has done it.
_CAN_FORK = sys.platform == "linux"
_IMPORTED = ["tui.cli", "tui.result_text", "tui.replay_and_verify", "daq.assessing", __name__]


def heelrig(*arguments, cwd=None, timeout=120):
    done = (_forked if _CAN_FORK else _started)(list(map(str, arguments)), cwd, timeout)
    assert "Traceback" not in done.stderr
    assert "unexpected fault" not in done.stderr
    return done


def _started(words, cwd, timeout):
    streams = {"stdin": subprocess.DEVNULL, "capture_output": True, "encoding": "utf-8"}
    return subprocess.run([*HEELRIG, *words], cwd=cwd, timeout=timeout, **streams)


def _forked(words, cwd, timeout):
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(_IMPORTED)
    with tempfile.TemporaryDirectory() as folder:
        outputs = [Path(folder, name) for name in ("stdout", "stderr")]
        arguments = words, cwd or Path.cwd(), dict(os.environ), outputs
        process = context.Process(target=_as_the_command, args=arguments)
        process.start()
        process.join(timeout)
        if process.is_alive():
            process.kill()
            raise subprocess.TimeoutExpired(words, timeout)
        texts = (path.read_text(encoding="utf-8") for path in outputs)
        return subprocess.CompletedProcess(words, process.exitcode, *texts)


def _as_the_command(words, cwd, environment, outputs):
    from tui.cli import main

    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    for descriptor, path in enumerate(outputs, 1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), descriptor)
    sys.argv = ["heelrig", *words]
    main()


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))
