"""What every link provides, and what it is given."""

from typing import Protocol

from sensors.links.identity import SwapGuard
from sensors.links.outlet import Outlet
from sensors.links.shared_reader import SharedReader
from sensors.rig import Rig

POLL_INTERVAL_S = 0.1
RETRY_S = 0.25


class Link(Protocol):
    async def start(self) -> None:
        """Return once the link is open, or raise SensorError. No later fault ends it."""

    async def stop(self) -> None:
        """Return promptly, whatever state the link is in."""


class Site:
    """What the links of one rig share."""

    def __init__(self, rig: Rig, outlet: Outlet) -> None:
        self.rig, self.outlet = rig, outlet
        # The capsize alarm rests on these, so their bytes wait for nothing.
        self.urgent_sensors = {each.sensor for each in rig.channels() if "heel" in each.role}
        self.reader = SharedReader(outlet)
        self.swaps = SwapGuard(rig.sensors)
