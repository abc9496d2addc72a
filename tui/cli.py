"""The `heelrig` command."""

import gc
import io
import os
import sys

import click

from protocols.errors import InputError
from tui.commands import (
    assessing,
    captures,
    exporting,
    inclining,
    reference,
    reporting,
    reviewing,
    rulebook,
    running,
    scoring,
    setup,
    watching,
)
from tui.exit_status import BAD_INPUT

# In the order of a day's work.
_SECTIONS = {
    "Get ready": ("demo", "new", "rulebook", "ports", "calibrate", "limits", "keys"),
    "On the dock": ("run", "resume", "watch", "serve", "attach"),
    "Afterwards": ("score", "report", "assess", "incline", "replay", "verify", "export"),
    "Sensors alone": ("record", "decode"),
}


class _Sectioned(click.Group):
    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, names in _SECTIONS.items():
            rows = [(f"{name:9}", self.commands[name].get_short_help_str(99)) for name in names]
            with formatter.section(title):
                formatter.write_dl(rows)


@click.group(
    cls=_Sectioned,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="heelrig")
def heelrig() -> None:
    """Guide, record and score the ISO 12217 stability tests of small boats.

    New here? `heelrig demo` runs a whole test on a simulated boat.

    Exit status: 0 pass or done, 1 fail, 2 bad input or a fault, 3 incomplete.
    """


for _module in (
    setup,
    rulebook,
    running,
    watching,
    scoring,
    reviewing,
    inclining,
    assessing,
    reporting,
    exporting,
    captures,
    reference,
):
    for _command in _module.COMMANDS:
        heelrig.add_command(_command)


def main() -> None:
    gc.set_threshold(50_000)  # at Python's 700, collecting is a sixth of the time to start
    # Our matrices are tiny: more threads only spin, which cost a check a seventh of its time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # an old console has no degree sign
    try:
        status = heelrig(prog_name="heelrig", standalone_mode=False)
    except click.ClickException as error:
        error.show()
        status = BAD_INPUT
    except click.Abort:
        click.echo("heelrig: stopped.", err=True)
        status = BAD_INPUT
    except (InputError, OSError) as error:
        click.echo(f"heelrig: {error}", err=True)
        status = BAD_INPUT
    except Exception as error:
        # Python's own exit status of 1 would read as a failed test.
        if os.environ.get("HEELRIG_DEBUG"):
            raise
        click.echo(f"heelrig: unexpected fault: {error!r}. HEELRIG_DEBUG=1 shows more.", err=True)
        status = BAD_INPUT
    sys.exit(status or 0)
