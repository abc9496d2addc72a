"""One row of a flotation sheet: a line of the checklist, or one swamping."""

from dataclasses import dataclass
from typing import Literal, get_args

from pydantic import Field

from protocols.boat.boat import Boat
from protocols.boat.flotation import LEAST_OUTLINE_SHARE
from protocols.errors import InputError
from protocols.flotation import gunwale
from protocols.flotation.limits import CLOCK_S, Phase
from protocols.flotation.weights import PERSONS, Medium, coefficient, share_shown
from protocols.model import Model
from protocols.results import holds
from protocols.units import format_value

Position = Literal["port-aft", "port-forward", "starboard-forward", "starboard-aft"]
POSITIONS: tuple[Position, ...] = get_args(Position)
Item = Literal[
    "light-craft",
    "stores",
    "engine",
    "fuel-tanks",
    "drains",
    "air",
    "voids",
    "chambers",
    "enhanced",
]

# The standard has no figure for a boat that has not come to rest. Less than this is noise.
MOVING_DEG = 0.5
MOVING_M = 0.01

_TITLES: dict[Phase, str] = {
    "stability": "Swamped stability",
    "buoyancy": "Swamped buoyancy",
    "extra-load": "Buoyancy with the extra load",
    "one-person": "One-person test",
}


@dataclass(frozen=True)
class Run:
    """One swamping that the test calls for."""

    phase: Phase
    position: Position | None = None
    without_outboard: bool = False

    @property
    def title(self) -> str:
        place = f", {self.position.replace('-', ' ')}" if self.position else ""
        return _TITLES[self.phase] + place + (", no outboard" if self.without_outboard else "")


class Step(Model):
    phase: Literal["preparation"] | Phase
    without_outboard: bool = False

    item: Item | None = None
    done: bool | None = None
    count: int | None = Field(default=None, ge=0)

    position: Position | None = None
    mass_kg: float | None = Field(default=None, ge=0)  # as weighed
    material: str = ""
    weighed_in: Medium = "air"
    lever_m: float | None = None  # only for a moment from inside the boat
    equalized: bool | None = None
    hold_s: float | None = Field(default=None, ge=0)
    wait_s: float | None = Field(default=None, ge=0)  # from release to the start of the reading

    heel_deg: float | None = Field(default=None, ge=-180, le=180)
    trim_deg: float | None = Field(default=None, ge=-90, le=90)
    stern_freeboard_m: float | None = None
    gunwale_length_m: float | None = Field(default=None, gt=0)
    above_water_m: float | None = Field(default=None, ge=0)
    level: bool | None = None
    headroom: bool | None = None
    persons_dry: bool | None = None
    can_be_bailed: bool | None = None
    event: Literal["capsized", "sank"] | None = None

    earlier_s: float | None = Field(default=None, ge=0)  # from release, as is wait_s
    earlier_heel_deg: float | None = Field(default=None, ge=-180, le=180)
    earlier_trim_deg: float | None = Field(default=None, ge=-90, le=90)
    earlier_stern_freeboard_m: float | None = None
    still_moving: bool | None = None  # as seen by eye

    heel_uncertainty_deg: float | None = Field(default=None, ge=0)
    trim_uncertainty_deg: float | None = Field(default=None, ge=0)
    typed: str = ""
    note: str = ""

    @property
    def run(self) -> Run | None:
        if self.phase == "preparation":
            return None
        return Run(self.phase, self.position, self.without_outboard)

    @property
    def dry_kg(self) -> float | None:
        if self.mass_kg is None or not self.material:
            return None
        return self.mass_kg / share_shown(self.material, self.weighed_in)

    @property
    def moment_kgm(self) -> float | None:
        """Weights on a seat may end up under water. Persons may not."""
        if self.dry_kg is None or self.lever_m is None:
            return None
        return self.lever_m * self.dry_kg / (1 if self.by_persons else coefficient(self.material))

    @property
    def by_persons(self) -> bool:
        return self.material == PERSONS

    @property
    def changes(self) -> list[tuple[str, float, str, bool]]:
        """Since the earlier look: what, by how much, in which unit, and whether that is motion."""
        pairs = (
            ("heel", self.earlier_heel_deg, self.heel_deg, "deg", MOVING_DEG),
            ("trim", self.earlier_trim_deg, self.trim_deg, "deg", MOVING_DEG),
            (
                "stern freeboard",
                self.earlier_stern_freeboard_m,
                self.stern_freeboard_m,
                "m",
                MOVING_M,
            ),
        )
        return [
            (name, later - earlier, unit, holds(abs(later - earlier), ">", least))
            for name, earlier, later, unit, least in pairs
            if earlier is not None and later is not None
        ]

    @property
    def motion(self) -> str:
        """Empty for a boat that has come to rest, as far as is known."""
        moved = [
            f"{name} changed by {format_value(change, unit)}"
            for name, change, unit, is_motion in self.changes
            if is_motion
        ]
        if not moved and not self.still_moving:
            return ""
        how = " and ".join(moved) or "seen by eye"
        if moved and self.earlier_s is not None:
            how += f" in {(self.wait_s or CLOCK_S) - self.earlier_s:.0f} s"
        return f"Still moving at five minutes ({how}): the boat may be sinking slowly"


def check_step(boat: Boat, step: Step) -> None:
    if step.phase == "preparation":
        _check_preparation(boat, step)
        return
    if step.item:
        raise InputError("item belongs to a row whose phase is preparation.")
    if (step.position is None) == (step.phase == "stability"):
        raise InputError(
            f"position goes on every stability row, and no other: {', '.join(POSITIONS)}."
        )
    _check_weights(boat, step)
    for name in ("stern_freeboard_m", "earlier_stern_freeboard_m"):
        freeboard_m = getattr(step, name)
        if freeboard_m is not None and abs(freeboard_m) > boat.hull_beam_m:
            raise InputError(f"{name} is {freeboard_m:g}, more than the beam. Give it in metres.")
    if step.earlier_s is not None and step.wait_s is not None and step.earlier_s >= step.wait_s:
        raise InputError("earlier_s must be less than wait_s: both count from the release.")
    _check_lengths(boat, step)


def _check_preparation(boat: Boat, step: Step) -> None:
    if step.item is None:
        raise InputError(f"item is blank. Use one of: {', '.join(get_args(Item))}.")
    if step.event or step.heel_deg is not None or step.position:
        raise InputError("a preparation row holds no swamping. Give it a row of its own.")
    if (
        step.item == "chambers"
        and boat.air_tanks is not None
        and (step.count or 0) > boat.air_tanks
    ):
        raise InputError(f"count is {step.count}, but air_tanks is {boat.air_tanks}.")


def _check_weights(boat: Boat, step: Step) -> None:
    if step.material:
        coefficient(step.material)
    if step.by_persons and step.weighed_in != "air":
        raise InputError("weighed_in: persons are weighed in air.")
    if step.by_persons and step.phase == "stability" and step.lever_m is None:
        raise InputError("lever_m is blank. Persons sit inside: give their distance off centre.")
    if step.lever_m is not None and not 0 < step.lever_m <= boat.hull_beam_m / 2:
        raise InputError(
            f"lever_m is {step.lever_m:g}. Give the distance off the centreline in metres, "
            f"{boat.hull_beam_m / 2:g} at most; or leave it blank for a weight hung over the side."
        )
    if step.lever_m is not None and step.phase != "stability":
        raise InputError("lever_m goes only on a stability row.")


def _check_lengths(boat: Boat, step: Step) -> None:
    whole_m, length_m = whole_gunwale_m(boat, step), boat.hull_length_m
    # Generous, since a coaming may be short, and may wind. Too short a whole raises the share.
    least_m = 2 * LEAST_OUTLINE_SHARE * length_m if boat.decking == "open" else length_m / 2
    if whole_m and not least_m <= whole_m <= 3 * (length_m + boat.hull_beam_m):
        raise InputError(
            f"a gunwale of {whole_m:g} m does not fit this boat. Measure all round, in metres."
        )
    if whole_m and step.above_water_m and not holds(step.above_water_m, "<=", whole_m):
        raise InputError(f"{step.above_water_m:g} m above water is more than all {whole_m:g} m.")


def whole_gunwale_m(boat: Boat, step: Step) -> float | None:
    return step.gunwale_length_m or gunwale.length_m(boat.flotation.gunwale) or None


def share_above_water(boat: Boat, step: Step) -> tuple[float | None, float | None]:
    """In per cent, with its uncertainty. Measured lengths come before the outline."""
    whole_m, outline = whole_gunwale_m(boat, step), boat.flotation.gunwale
    if step.above_water_m is not None:
        return (100 * step.above_water_m / whole_m if whole_m else None), None
    heel_deg, trim_deg, freeboard_m = step.heel_deg, step.trim_deg, step.stern_freeboard_m
    if not outline or heel_deg is None or trim_deg is None or freeboard_m is None:
        return None, None

    def percent(more_heel_deg: float = 0, more_trim_deg: float = 0) -> float:
        heel, trim = heel_deg + more_heel_deg, trim_deg + more_trim_deg
        dry_m = gunwale.above_water_m(outline, heel, trim, freeboard_m)
        return 100 * dry_m / gunwale.length_m(outline)

    heel_error, trim_error = step.heel_uncertainty_deg or 0, step.trim_uncertainty_deg or 0
    corners = [percent(a * heel_error, b * trim_error) for a in (-1, 1) for b in (-1, 1)]
    return percent(), max(abs(corner - percent()) for corner in corners) or None
