"""The work of `replay` and `verify`."""

import asyncio
import sys
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path

import click

from daq.recording.reader import Recording
from daq.replay.player import Player
from daq.replay.retelling import transcript
from daq.scoring import score_recording
from daq.verifying.verification import Verification, verify
from daq.web.share import Share
from protocols.errors import InputError
from tui.result_text import console, print_scorecard
from tui.shutdown import run_loop, until_stopped

BAR_STEPS = 200
LAST_LOOK_S = 2  # for watchers to be sent the end
END_CHECK_S = 0.2


def play_recording(path: Path, speed: float, share: Share) -> int:
    """Returns the exit status of the verdict."""
    with Recording(path) as recording:
        scorecard = score_recording(recording)
        if scorecard.caution:
            click.echo(scorecard.caution, err=True)
        if sys.stdin.isatty() and sys.stdout.isatty():
            run_loop(_on_screen(Player(recording, speed), share))
        elif share.listen or share.publish:
            run_loop(_for_watchers(Player(recording, speed), share))
        else:
            from tui.screens.glyphs import plain

            out = console()
            out.print(f"REPLAY of {path.name}\n")
            for time_s, line in transcript(recording.journal):
                out.print(f"{timedelta(seconds=int(time_s))}  {plain(line)}", soft_wrap=True)
            out.print()
    return print_scorecard(scorecard, as_json=False)


async def _on_screen(player: Player, share: Share) -> None:
    from daq.web.server import serving
    from tui.screens.replay import ReplayApp

    player.pause()
    player.seek(0)
    async with serving(player, share) as url:
        app = ReplayApp(url, player)
        if not share.listen:  # otherwise it waits until the watchers have the address
            app.call_after_refresh(player.play)
        await app.run_async()
    if app.return_code:
        raise InputError("the replay's screen failed. The recording is unchanged.")


async def _for_watchers(player: Player, share: Share) -> None:
    from daq.web.server import serving
    from tui.watch_address import print_invitation

    async with serving(player, share) as url:
        await print_invitation(url)
        player.seek(0)
        stopped = asyncio.create_task(until_stopped())
        while not (stopped.done() or player.has_ended):
            await asyncio.wait([stopped], timeout=END_CHECK_S)
        await asyncio.wait([stopped], timeout=LAST_LOOK_S)


def verify_recording(path: Path, *, as_json: bool) -> int:
    with (
        Recording(path) as recording,
        click.progressbar(length=BAR_STEPS, label="Verifying", file=sys.stderr) as bar,
    ):

        def advance(done: int, total: int) -> None:
            if (steps := BAR_STEPS * done // total - bar.pos) > 0:
                bar.update(steps)

        found = verify(recording, advance)
    if as_json:
        click.echo(found.to_json())
    else:
        out = console()
        headline = f"NOT VERIFIED: {found.fault}." if found.fault else "VERIFIED"
        out.print(
            _printable(headline), style="bold red" if found.fault else "bold green", soft_wrap=True
        )
        for line in (*_findings(found), *found.cautions):
            out.print(_printable(line), soft_wrap=True)
    return 1 if found.fault else 0


def _printable(text: str) -> str:
    """A fault may quote whatever was put into the file."""
    return text if text.isprintable() else ascii(text)


def _findings(found: Verification) -> Iterator[str]:
    if found.digest is None:
        yield "The hash chain breaks there, so the file has no digest. Nothing later was checked."
        return
    if found.fault:
        yield "The hash chain is whole, but the contents disagree. Nothing later was checked."
    else:
        yield "The hash chain is whole."
        yield f"{found.chunks:,} chunks of raw bytes give the {found.samples:,} stored samples."
    if card := found.scorecard:
        yield f"{found.answers} answers fit their prompts, and {found.readings} readings agree."
        if found.typed_values:
            yield f"{found.typed_values} measurements were typed, and have no raw bytes to check."
        if found.photos:
            yield f"{found.photos} photographs are as they were stored."
        differing = {each.test for each in card.rescored}
        simulated = " (SIMULATED)" if card.simulated else ""
        for result in card.results:
            stored = ", as stored" if card.finished and result.test not in differing else ""
            yield f"{result.title}: {result.headline}{stored}{simulated}."
        yield from card.since_the_day
        yield from (each.text for each in card.reread)
    yield f"Digest: {found.digest}"
    if not found.fault:
        yield "Compare it with one kept elsewhere, as on the signed report. Alone it proves little."
