"""An operator who needs no screen, and sends the commands that one would."""

import asyncio
import sys
from pathlib import Path

from daq.messages import Command
from daq.web.share import PRIVATE, Share
from protocols.errors import InputError
from protocols.procedure.answering import TICKED
from protocols.procedure.prompt import Prompt
from tui.demo.dock import TICK_S, Dock, open_dock
from tui.watch_address import print_invitation

READING_TIME_S = 0.5
HANDLING_TIME_S = 3  # for a prompt that only says to move something
PATIENCE_S = 400  # on the simulated clock, at any one prompt
PARTING_S = 1  # for the last state to reach the watchers


async def play(
    boat_name: str | None, out: Path, test: str, share: Share = PRIVATE, speed: float = 1
) -> None:
    """As fast as can be, or at `speed` where others watch."""
    async with open_dock(boat_name, out, speed=None, test=test, share=share) as dock:
        if share != PRIVATE:
            dock.speed = speed
            await print_invitation(dock.url)
        while prompt := dock.service.session.guide.prompt:
            if prompt.advice and prompt.advice.kind == "stop" and prompt.topic == "measure":
                advice = f"{prompt.advice.headline} {prompt.advice.reason}"
                print(f"{prompt.title}: {advice} The demo overrules this.", file=sys.stderr)
            await answer_prompt(dock)
        if dock.speed:
            await asyncio.sleep(PARTING_S)


async def answer_prompt(dock: Dock) -> None:
    """Wait as a person would, and then answer the prompt that is up."""
    guide = dock.service.session.guide
    prompt = guide.prompt
    assert prompt is not None
    await _pass(dock, READING_TIME_S if prompt.fields else HANDLING_TIME_S)
    refusal = ""
    for _ in range(round(PATIENCE_S / READING_TIME_S)):
        command = _command(dock, prompt, guide.prompt_entry.seq)
        reply = await dock.service.submit(command)
        if reply.doubts:
            overruling = command.model_copy(update={"overruled": reply.doubts})
            reply = await dock.service.submit(overruling)
        if not (refusal := reply.refusal):
            return
        await _pass(dock, READING_TIME_S)
    raise InputError(f"The demo is stuck at '{prompt.title}': {refusal}")


async def _pass(dock: Dock, seconds: float) -> None:
    while seconds > TICK_S / 2:
        seconds -= await dock.tick()


def _command(dock: Dock, prompt: Prompt, prompt_id: int) -> Command:
    if chosen := dock.scene.action(prompt):
        return Command(kind="action", prompt_id=prompt_id, action=chosen[0], text=chosen[1])
    ticks = {field.name: TICKED for field in prompt.fields if field.kind == "tick"}
    return Command(kind="confirm", prompt_id=prompt_id, values=ticks | dock.hints())
