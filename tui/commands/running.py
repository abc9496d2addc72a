"""`demo`, `run` and `resume`: a guided test."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from tui.commands.arguments import FILE, json_option, out_option, recording_name
from tui.commands.sharing import operate_options

if TYPE_CHECKING:
    from daq.web.share import Share


@click.command()
@click.option(
    "--test", default="offset-load", show_default=True, help="Such as flotation; `list` names all."
)
@click.option("--boat", "boat_name", metavar="NAME", help="Which simulated boat; `list` names all.")
@click.option(
    "--headless", is_flag=True, help="No screen: play the operator. Unshared, on a fast clock."
)
@click.option("--rehearse", is_flag=True, help="Answer and type everything yourself, as on a dock.")
@click.option(
    "--speed", type=click.FloatRange(0.1, 100), default=1.0, help="Of the simulated clock."
)
@out_option
@json_option
@operate_options
def demo(
    test: str,
    boat_name: str | None,
    headless: bool,
    rehearse: bool,
    speed: float,
    out: Path | None,
    as_json: bool,
    share: "Share",
) -> int:
    """Run a whole test on a simulated boat. It needs no hardware."""
    from tui.jobs import DemoJob
    from tui.launch import operate, play_headless

    if test == "list":
        from tui.demo.scenes import SCENES

        click.echo("\n".join(SCENES))
        return 0
    if boat_name == "list":
        from tui.demo.scenes import scene_for

        for name, summary in scene_for(test).boats().items():
            click.echo(f"{name:20}{summary}")
        return 0
    job = DemoJob(
        path=out or recording_name("demo"),
        test=test,
        boat_name=boat_name,
        speed=speed,
        rehearse=rehearse,
        share=share,
    )
    return play_headless(job, as_json) if headless else operate(job)


@click.command()
@click.argument("boat_path", metavar="BOAT", type=FILE)
@click.argument("rig_path", metavar="[RIG]", type=FILE, required=False)
@out_option
@operate_options
def run(boat_path: Path, rig_path: Path | None, out: Path | None, share: "Share") -> int:
    """Test a boat. Whatever the rig has no sensor for is typed."""
    from daq.recording.setup import read_setup
    from tui.jobs import RunJob
    from tui.launch import operate

    boat = read_setup(boat_path, rig_path).boat
    path = out or recording_name(boat.name)
    return operate(RunJob(path=path, boat_path=boat_path, rig_path=rig_path, share=share))


@click.command()
@click.argument("path", metavar="REC", type=FILE)
@click.argument("rig_path", metavar="[RIG]", type=FILE, required=False)
@click.option("--boat", "boat_path", type=FILE, help="Her boat file, if it has moved.")
@operate_options
def resume(path: Path, rig_path: Path | None, boat_path: Path | None, share: "Share") -> int:
    """Go on with an unfinished recording. Give the rig if its ports have changed.

    Where only the screen was lost, this attaches to the service that is still recording.
    If her boat file has changed, the screen shows the difference and offers to amend her.
    """
    from tui.jobs import ResumeJob
    from tui.launch import operate

    return operate(ResumeJob(path=path, rig_path=rig_path, boat_path=boat_path, share=share))


COMMANDS = (demo, run, resume)
