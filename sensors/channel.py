"""What a sensor's samples mean in a test."""

from dataclasses import dataclass

from sensors.sample import ANGLES

NO_ROLE = "none"

# Each role, with the quantities that can fill it.
ROLES: dict[str, tuple[str, ...]] = {
    "heel": ANGLES,
    "second_heel": ANGLES,
    "trim": ANGLES,
    "load": ("mass",),
    "pressure": ("pressure",),
    "freeboard_port": ("distance",),
    "freeboard_starboard": ("distance",),
    "freeboard_stern": ("distance",),
    "hidden_freeboard_port": ("distance",),
    "hidden_freeboard_starboard": ("distance",),
}


@dataclass(frozen=True)
class Channel:
    """One quantity of one sensor in one role. `accuracy` and `offset` are in the standard unit."""

    role: str
    sensor: str
    quantity: str
    accuracy: float | None
    stale_after_s: float
    scale: float = 1.0
    offset: float = 0.0

    def convert(self, value: float) -> float:
        """A sample's value as the role's value."""
        converted = value * self.scale + self.offset
        if self.quantity in ANGLES and abs(converted) > 180:
            # An inclinometer mounted upside down (offset = 180) jumps between +180 and -180.
            return (converted + 180) % 360 - 180
        return converted
