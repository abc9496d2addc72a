"""Starting the service and the operator's screen together."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from protocols.errors import InputError
from tui.jobs import DemoJob, Job


def operate(job: Job) -> int:
    """Returns the exit status of the verdict."""
    with _service_process(job) as service:
        from tui.screens.app import OperatorApp  # loads while the service starts

        url = _address_of(service)
        OperatorApp(url).run()
    return _print_outcome(job.path)


def play_headless(job: DemoJob, as_json: bool) -> int:
    from tui.demo.headless import play
    from tui.lifetime import run_loop

    run_loop(play(job.boat_name, job.path, job.test))
    return _print_outcome(job.path, as_json)


def _print_outcome(path: Path, as_json: bool = False) -> int:
    from daq.scoring import score_files
    from tui.printing import print_scorecard

    scorecard = score_files(path)
    status = print_scorecard(scorecard, as_json=as_json)
    go_on = "" if scorecard.finished else f" Go on with: heelrig resume {path}"
    click.echo(f"Recorded in {path}.{go_on}", err=True)
    return status


@contextmanager
def _service_process(job: Job) -> Iterator[subprocess.Popen[str]]:
    """A process of its own, so that a frozen terminal costs no data. It ends with its input."""
    with tempfile.TemporaryFile("w+", errors="replace") as errors:
        service = subprocess.Popen(
            [sys.executable, "-P", "-X", "utf8", "-m", "tui.background", job.model_dump_json()],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=errors,
            encoding="utf-8",
            start_new_session=True,
        )
        try:
            yield service
        finally:
            last_words, _ = service.communicate()
            errors.seek(0)
            click.echo(last_words + errors.read(), err=True, nl=False)


def _address_of(service: subprocess.Popen[str]) -> str:
    assert service.stdout is not None
    line: str = service.stdout.readline()
    if not line.startswith("http://"):
        raise InputError((line + service.stdout.read()).strip() or "the service did not start.")
    return line.strip()
