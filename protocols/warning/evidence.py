"""What the warning is told. Heel and levers count towards the side that the weights are on."""

from dataclasses import dataclass, replace
from math import radians, sin
from typing import NamedTuple, Self

TELLING_TURN_DEG = 0.5
GM_HOLDS_TO_DEG = 2.0
UPPER_DECK_M = 0.9  # above the flood point
SET_KG = 85.0  # the usual increment
HEEL_SCATTER_DEG = 0.1  # standard deviation of a heel that comes with no uncertainty


@dataclass(frozen=True)
class Subject:
    """The boat under test, before any weight is aboard."""

    length_m: float
    beam_m: float
    mass_kg: float
    fully_enclosed: bool
    heel_limit_deg: float | None
    freeboard_margin_m: float | None
    mass_is_light_craft: bool = False  # so she carries an unknown load besides
    test_mass_kg: float | None = None  # of the weights that would complete a side; not used


class Loading(NamedTuple):
    """Test weights, as their mass and its moments."""

    mass_kg: float = 0
    across_kgm: float = 0  # about the centreline
    up_kgm: float = 0  # about the upright waterline of the boat without weights
    along_kgm: float = 0  # forward of her middle; nought where stations are not known

    @classmethod
    def at(cls, mass_kg: float, lever_m: float, height_m: float, forward_m: float = 0) -> Self:
        return cls(mass_kg, mass_kg * lever_m, mass_kg * height_m, mass_kg * forward_m)

    def plus(self, other: "Loading", share: float = 1) -> Self:
        return type(self)(
            self.mass_kg + share * other.mass_kg,
            self.across_kgm + share * other.across_kgm,
            self.up_kgm + share * other.up_kgm,
            self.along_kgm + share * other.along_kgm,
        )


@dataclass(frozen=True)
class Observation:
    """How she floated with one loading. The boat at rest is an observation too."""

    loading: Loading
    heel_deg: float
    freeboard_m: float | None  # the least, on the side of the weights
    other_side: bool = False  # not the side that the advice is for
    heel_scatter_deg: float = HEEL_SCATTER_DEG
    roll_period_s: float | None = None
    roll_period_scatter_s: float = 0


@dataclass(frozen=True)
class StatedCurve:
    """Righting levers from her designer or an inclining, in a loading that may not be today's."""

    mass_kg: float
    levers: tuple[tuple[float, float], ...]  # heel in degrees, and lever in metres

    @classmethod
    def of_gm(cls, mass_kg: float, gm_m: float) -> Self:
        return cls(mass_kg, ((GM_HOLDS_TO_DEG, gm_m * sin(radians(GM_HOLDS_TO_DEG))),))


@dataclass(frozen=True)
class Evidence:
    """Hashable, so that one fit serves every question asked of it."""

    subject: Subject
    at_rest: Observation  # on the side that the advice is for
    others: tuple[Observation, ...] = ()  # oldest first
    stated: tuple[StatedCurve, ...] = ()

    @property
    def observations(self) -> tuple[Observation, ...]:
        return (self.at_rest, *self.others)

    @property
    def furthest(self) -> Observation:
        """The one with the greatest heeling moment."""
        return max(self.observations, key=lambda each: each.loading.across_kgm)

    @property
    def has_steps(self) -> bool:
        return any(each.loading.mass_kg for each in self.others)

    def without_periods(self) -> Self:
        untimed = (replace(o, roll_period_s=None, roll_period_scatter_s=0) for o in self.others)
        return replace(self, others=tuple(untimed))

    def turn_deg(self, observation: Observation) -> float:
        """How far the weights have heeled her from her list."""
        return observation.heel_deg - self.at_rest.heel_deg * (-1 if observation.other_side else 1)

    @property
    def is_inclined(self) -> bool:
        """Whether a step has moved her enough to show her stiffness."""
        return any(self.turn_deg(each) >= TELLING_TURN_DEG for each in self.others)

    def shows_upper_deck(self, proposed: Loading) -> bool:
        """Whether weights stand, or are to stand, so high that there must be one."""
        deck_m = (self.at_rest.freeboard_m or 0) + UPPER_DECK_M
        loadings = (proposed, *(each.loading for each in self.others))
        return any(each.up_kgm > deck_m * each.mass_kg for each in loadings)

    @property
    def has_freeboard(self) -> bool:
        return self.at_rest.freeboard_m is not None
