"""Following a rig on a broker, which may hand out a state that is days old."""

import asyncio
import math
import time
from collections.abc import AsyncIterator
from contextlib import suppress
from typing import Self

import aiomqtt
from pydantic import ValidationError

from daq.access import Access
from daq.client import OTHER_VERSION, RETRY_S, SILENCE_S, Lag, OldState
from daq.messages import Alarm, Command, Reply, State
from daq.publishing.topics import OFFLINE, Bulletin, rig_of, state_topic, status_topic
from protocols.errors import InputError
from sensors.address import Credentials, MqttAddress
from sensors.errors import SensorError
from sensors.links.mqtt_client import mqtt_client

SURVEY_S = 2.0  # in which a live rig sends four states
NAME_CLASH = Alarm(
    name="two rigs", text="Two rigs publish under this name, and this screen shows both in turn."
)


class Freshness:
    """Judges one rig's bulletins, in the order in which they come."""

    def __init__(self) -> None:
        self._runs: dict[str, tuple[float, Lag]] = {}  # the latest sent_s of each
        self._live_at_s: dict[str, float] = {}

    def judge(self, bulletin: Bulletin, *, retained: bool) -> State | OldState:
        """Live once a second one shows the rig's clock moving: a bridge drops the retained flag."""
        latest_s, lag = self._runs.get(bulletin.run, (math.inf, Lag()))
        self._runs[bulletin.run] = bulletin.sent_s, lag
        if lag.is_late(bulletin.sent_s) or retained or bulletin.sent_s <= latest_s:
            return OldState(bulletin.state)
        now_s = time.monotonic()
        before_s = self._live_at_s.get(bulletin.run, math.inf)
        self._live_at_s[bulletin.run] = now_s
        state = bulletin.state
        if any(before_s < at_s for run, at_s in self._live_at_s.items() if run != bulletin.run):
            return state.model_copy(update={"alarms": (*state.alarms, NAME_CLASH)})
        return state


class Follower:
    """A screen's connection to the one rig that the address names."""

    def __init__(self, address: MqttAddress, credentials: Credentials) -> None:
        self._address, self._credentials = address, credentials

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        return None

    async def access(self) -> Access:
        return Access()

    async def send(self, command: Command) -> Reply:
        return Reply(refusal="A test cannot be operated through a broker.")

    async def states(self) -> AsyncIterator[State | OldState | None]:
        """For ever. None says that the rig or the broker is lost."""
        rig, freshness = self._address.topic, Freshness()
        while True:
            with suppress(aiomqtt.MqttError, OSError):
                async with mqtt_client(self._address, self._credentials) as client:
                    await client.subscribe([(state_topic(rig), 0), (status_topic(rig), 0)])
                    while True:
                        yield await self._next(client, freshness)
            yield None
            await asyncio.sleep(RETRY_S)

    async def _next(self, client: aiomqtt.Client, freshness: Freshness) -> State | OldState | None:
        rig = self._address.topic
        with suppress(TimeoutError):
            async with asyncio.timeout(SILENCE_S):
                async for message in client.messages:
                    if message.topic.value == status_topic(rig) and message.payload == OFFLINE:
                        break
                    if message.topic.value == state_topic(rig) and (bulletin := _read(message)):
                        return freshness.judge(bulletin, retained=message.retain)
        return None


async def survey(address: MqttAddress, credentials: Credentials) -> dict[str, State | OldState]:
    """The latest state of each rig that the address covers. Raises InputError if there is none."""
    found: dict[str, State | OldState] = {}
    freshness: dict[str, Freshness] = {}
    unreadable = []

    def receive(message: aiomqtt.Message) -> None:
        if not message.topic.matches(state_topic(address.topic)):
            return
        rig = rig_of(message.topic.value)
        if bulletin := _read(message):
            judge = freshness.setdefault(rig, Freshness()).judge
            found[rig] = judge(bulletin, retained=message.retain)
        else:
            unreadable.append(rig)

    place = f"{address.host}:{address.port}"
    try:
        async with mqtt_client(address, credentials, receive=receive) as client:
            await client.subscribe(state_topic(address.topic))
            await asyncio.sleep(SURVEY_S)
    except (aiomqtt.MqttError, SensorError) as error:
        raise InputError(
            f"the broker at {place} cannot be used ({error}). Check its address, and --mqtt-user "
            "and --mqtt-ca if it needs them."
        ) from None
    if unreadable and not found:
        raise InputError(f"the rig {unreadable[0]!r} publishes, but {OTHER_VERSION}")
    if not found:
        raise InputError(
            f"nothing is published under {state_topic(address.topic)} at {place}. Start the test "
            "with --publish, or leave the rig's name out to list the rigs."
        )
    return found


def _read(message: aiomqtt.Message) -> Bulletin | None:
    try:
        return Bulletin.model_validate_json(message.payload)
    except ValidationError:
        return None
