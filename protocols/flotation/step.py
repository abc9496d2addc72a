"""One row of a flotation sheet: a line of the checklist, or one swamping."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

from pydantic import Field

from protocols.boat.boat import Boat
from protocols.boat.flotation import LEAST_OUTLINE_SHARE
from protocols.declarations import UPSET, loss_in
from protocols.errors import InputError
from protocols.flotation import gunwale
from protocols.flotation.limits import CLOCK_S, Phase
from protocols.flotation.weights import PERSONS, Medium, coefficient, share_shown
from protocols.particulars import Side
from protocols.procedure.step import StepBase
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
LOADED = ("buoyancy", "extra-load")  # the phases with a load on her bottom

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
    def side(self) -> Side | None:
        if self.position is None:
            return None
        return "port" if self.position.startswith("port") else "starboard"

    @property
    def title(self) -> str:
        place = f", {self.position.replace('-', ' ')}" if self.position else ""
        return _TITLES[self.phase] + place + (", no outboard" if self.without_outboard else "")


class Change(NamedTuple):
    """In one figure, from the first look to the reading."""

    name: str
    earlier: float
    later: float
    unit: str

    @property
    def amount(self) -> float:
        return self.later - self.earlier

    @property
    def is_motion(self) -> bool:
        return holds(abs(self.amount), ">", MOVING_M if self.unit == "m" else MOVING_DEG)

    @property
    def in_words(self) -> str:
        amount = abs(self.amount) if self.name == "heel" else self.amount
        return f"{self.name} changed by {format_value(amount, self.unit)}"

    def said(self, value: float) -> str:
        if self.name != "heel" or not value:
            return format_value(value, self.unit)
        return f"{format_value(abs(value), self.unit)} to {'port' if value < 0 else 'starboard'}"


class Step(StepBase):
    phase: Literal["preparation"] | Phase = Field(description="What the row is about.")
    without_outboard: bool = Field(
        default=False, description="Of the second test, with the outboard off."
    )

    item: Item | None = Field(default=None, description="One line of the preparation.")
    done: bool | None = Field(default=None, description="Whether that line is done.")
    count: int | None = Field(default=None, ge=0, description="How many air chambers were opened.")

    position: Position | None = Field(default=None, description="Where the stability weight hung.")
    mass_kg: float | None = Field(
        default=None,
        ge=0,
        description="As weighed: the test weight, the stores or the engine's stand-in.",
    )
    material: str = Field(
        default="", description="A metal, persons, or a mix such as lead 20 + steel 15."
    )
    weighed_in: Medium = Field(
        default="air", description="Where the weight was when it was weighed."
    )
    lever_m: float | None = Field(
        default=None, description="Off the centreline, for weights on a seat."
    )
    equalized: bool | None = Field(
        default=None, description="The water stood as high inside as outside."
    )
    hold_s: float | None = Field(
        default=None, ge=0, description="How long the gunwale was held under."
    )
    wait_s: float | None = Field(default=None, ge=0, description="From letting go to the reading.")

    heel_deg: float | None = Field(
        default=None, ge=-180, le=180, description="Positive to starboard."
    )
    trim_deg: float | None = Field(
        default=None, ge=-90, le=90, description="Positive with the bow up."
    )
    stern_freeboard_m: float | None = Field(
        default=None, description="To the top of the stern, on the centreline. Minus under water."
    )
    gunwale_length_m: float | None = Field(
        default=None,
        gt=0,
        description="The whole gunwale, all round, across the bow and stern too.",
    )
    above_water_m: float | None = Field(
        default=None, ge=0, description="How much of the gunwale is dry."
    )
    level: bool | None = Field(
        default=None, description="The surveyor judges that she floats about level."
    )
    headroom: bool | None = Field(
        default=None, description="There is 0.6 m over the water at the load."
    )
    persons_dry: bool | None = Field(
        default=None, description="Persons stayed as dry as the test asks."
    )
    can_be_bailed: bool | None = Field(default=None, description="In the one-person test.")
    event: Literal["capsized", "sank", "capsized or sank"] | None = Field(
        default=None, description="Blank, unless she was lost."
    )

    earlier_s: float | None = Field(
        default=None, ge=0, description="From letting go to the first look."
    )
    earlier_heel_deg: float | None = Field(
        default=None, ge=-180, le=180, description="At the first look."
    )
    earlier_trim_deg: float | None = Field(
        default=None, ge=-90, le=90, description="At the first look."
    )
    earlier_stern_freeboard_m: float | None = Field(default=None, description="At the first look.")
    still_moving: bool | None = Field(
        default=None, description="She had not come to rest, judged by eye."
    )

    heel_uncertainty_deg: float | None = Field(
        default=None, ge=0, description="Of a sensor's reading."
    )
    trim_uncertainty_deg: float | None = Field(
        default=None, ge=0, description="Of a sensor's reading."
    )

    @property
    def run(self) -> Run | None:
        if self.phase == "preparation":
            return None
        return Run(self.phase, self.position, self.without_outboard)

    @property
    def unrecorded_loss(self) -> str | None:
        return None if self.event else loss_in(self.note, losses=UPSET)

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
    def changes_seen(self) -> list[Change]:
        looks = (
            ("heel", self.earlier_heel_deg, self.heel_deg, "deg"),
            ("trim", self.earlier_trim_deg, self.trim_deg, "deg"),
            ("stern freeboard", self.earlier_stern_freeboard_m, self.stern_freeboard_m, "m"),
        )
        return [
            Change(name, earlier, later, unit)
            for name, earlier, later, unit in looks
            if earlier is not None and later is not None
        ]

    @property
    def motion(self) -> str:
        """Empty for a boat that has come to rest, as far as is known."""
        moved = [change.in_words for change in self.changes_seen if change.is_motion]
        if not moved and not self.still_moving:
            return ""
        how = " and ".join(moved) or "seen by eye"
        if moved and self.earlier_s is not None:
            how += f" in {(self.wait_s or CLOCK_S) - self.earlier_s:.0f} s"
        return f"Still moving at the reading ({how}): the boat may be sinking slowly"


def check_step(boat: Boat, step: Step) -> None:
    if step.phase == "preparation":
        _check_preparation(boat, step)
        return
    if step.item:
        raise InputError("item belongs to a row whose phase is preparation.")
    if step.done is False:
        raise InputError("done: this swamping is marked as not done. Correct that, or remove it.")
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
    if step.event or step.heel_deg is not None or step.position or step.level is not None:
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
