"""A simulated operator and boat, as plain as will take a real service through a test."""

import asyncio
import math
import random
from collections.abc import Awaitable, Callable

from daq.client import Client
from daq.messages import Command, Reply, State
from firmware_sim.wire import nmea
from firmware_sim.wire.base import Measurement
from protocols.procedure.prompt import Field, Prompt

Send = Callable[[Command], Awaitable[Reply]]


class Boat:
    """Lies still, but for its sensors' noise, until it is knocked down."""

    def __init__(self) -> None:
        self.knocked_down_from = math.inf  # the number of a message
        self._heel_deg = self._load_kg = 0.0

    def heel_sentence(self, number: int = 0) -> bytes:
        heel_deg = 40 if number >= self.knocked_down_from else self._heel_deg
        angles_deg = {"roll": random.gauss(heel_deg, 0.02), "pitch": random.gauss(0, 0.02)}
        return nmea.xdr(Measurement(angles_deg))

    def load_kg(self) -> float:
        return random.gauss(self._load_kg, 0.02)

    async def prepare(
        self,
        send: Send,
        present_state: Callable[[], Awaitable[State]],
        wait: Callable[[float], Awaitable[None]],
    ) -> None:
        """Go through the setup to the first step, where a reading is taken and alarms are armed."""
        reply = Reply()
        for _ in range(200):
            state = await present_state()
            assert state.prompt is not None
            if state.prompt.kind == "step":
                return
            self._heel_deg = 2 if state.prompt.topic == "sign" else 0
            self._load_kg = state.prompt.context["mass_kg"] if state.prompt.topic == "add" else 0
            reply = await answer(send, state)
            if reply.refusal and not reply.unsteady:
                break
            await wait(1 if reply.refusal else 0.05)
        raise RuntimeError(f"the setup is stuck: {reply.refusal}")


async def next_state(client: Client, wanted: Callable[[State], object] = bool) -> State:
    async with asyncio.timeout(60):
        async for state in client.states():
            if state and wanted(state):
                return state
    raise AssertionError("the states never end")


async def answer(send: Send, state: State) -> Reply:
    """Confirm the prompt as for a stiff boat in an offset-load test, past any doubts."""
    prompt = state.prompt
    assert prompt is not None
    fields = [field for field in prompt.fields if field.required and field.name not in state.gauges]
    values = {field.name: str(_typed(prompt, field)) for field in fields}
    command = Command(kind="confirm", prompt_id=state.prompt_id, values=values)
    reply = await send(command)
    if reply.doubts:
        reply = await send(command.model_copy(update={"overruled": reply.doubts}))
    return reply


def _typed(prompt: Prompt, field: Field) -> float | str:
    sets = (prompt.context.get("load") or {}).get("sets", ())
    total_kg = sum(each["set_kg"] + each["top_up_kg"] for each in sets)
    known: dict[str, float | str | None] = {
        "test": "offset-load" if prompt.topic == "pick" else None,
        "waived": "no",
        "has_hidden": "no",
        "method": "typed",
        "list_deg": 0,
        "port_m": 0.7,
        "starboard_m": 0.7,
        "breadth_m": 2.2,
        "mass_kg": prompt.context.get("mass_kg"),
        "has_drains": "no",
        "obvious": "gunwale",
        "edge_m": 1.1,
        "aft_m": 0.8,
        "forward_m": 5.2,
        "height_m": 0.4,
        "heel_deg": round(total_kg / 60, 3),
    }
    if (value := known.get(field.name)) is not None:
        return value
    if "freeboard" in field.name and field.kind == "number":
        return round(0.6 - total_kg / 3000, 4)
    if field.default is not None:
        return field.default
    if field.choices:
        return field.choices[0].value
    return "yes" if field.kind == "tick" else "Simulated"
