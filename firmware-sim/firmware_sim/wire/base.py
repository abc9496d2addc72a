"""What a device has to say at one moment, and what a wire format makes of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

_CLOCK_START = datetime(2000, 1, 1, tzinfo=UTC)  # as a device whose clock was never set


@dataclass(frozen=True)
class Measurement:
    values: Mapping[str, float]  # by quantity, the main one first
    time_s: float = 0.0
    count: int = 0
    is_stable: bool = True
    is_overloaded: bool = False

    @property
    def quantity(self) -> str:
        return next(iter(self.values))

    @property
    def value(self) -> float:
        return self.values[self.quantity]

    @property
    def angles_deg(self) -> tuple[float, float]:
        return self.values["roll"], self.values["pitch"]

    @property
    def moment(self) -> datetime:
        return _CLOCK_START + timedelta(seconds=self.time_s)


@dataclass(frozen=True)
class WireFormat:
    """A device either sends `encode` by itself, or waits for a request to `answer`.

    `answer` is given the latest bytes heard, and gives nothing until they end in a request.
    """

    quantities: tuple[str, ...]  # the main quantities that it can carry
    encode: Callable[[Measurement], bytes] | None = None
    answer: Callable[[bytes, Measurement], bytes] | None = None
    states_unit: bool = True  # if not, the rig file must
    rig_keys: Callable[[str], Mapping[str, object]] = lambda _: {}  # by quantity
    is_published: bool = False  # is at home on MQTT


def keys(**rig_keys: object) -> Callable[[str], Mapping[str, object]]:
    return lambda _: rig_keys


def on_request(
    request: bytes, encode: Callable[[Measurement], bytes]
) -> Callable[[bytes, Measurement], bytes]:
    return lambda heard, measurement: encode(measurement) if heard.endswith(request) else b""
