"""The test weights aboard, and where each stands."""

from typing import Self

from protocols.model import Model
from protocols.offset_load.step import Phase
from protocols.particulars import Side


class Place(Model):
    lever_m: float  # off the centreline, towards the side under test
    height_m: float  # above the upright waterline
    station_m: float | None = None  # forward of the stern
    area: str | None = None

    @property
    def text(self) -> str:
        words = [self.area] if self.area else []
        words.append(f"{self.lever_m:.2f} m off the centreline")
        if self.station_m is not None:
            words.append(f"{self.station_m:.2f} m from the stern")
        return ", ".join(words)

    @property
    def short_text(self) -> str:
        along = "" if self.station_m is None else f", {self.station_m:.2f} m fwd"
        return f"{self.lever_m:.2f} m out{along}{f', {self.area}' if self.area else ''}"


class WeightSet(Model):
    """What stands for one person: test weights, or the person."""

    place: Place
    set_kg: float
    top_up_kg: float = 0
    person: bool = False

    @property
    def mass_kg(self) -> float:
        return self.set_kg + self.top_up_kg


class Load(Model):
    """Every step stores its whole load, so that it stands alone when another is voided."""

    phase: Phase
    side: Side
    sets: tuple[WeightSet, ...] = ()

    @property
    def total_kg(self) -> float:
        # To the milligram, so that the same weights give the same total in any order.
        return round(sum(weights.mass_kg for weights in self.sets), 6)

    @property
    def lever_m(self) -> float:
        return round(sum(s.mass_kg * s.place.lever_m for s in self.sets) / self.total_kg, 6)

    @property
    def height_m(self) -> float:
        return round(sum(s.mass_kg * s.place.height_m for s in self.sets) / self.total_kg, 6)

    @property
    def places(self) -> list[Place]:
        return [weights.place for weights in self.sets]

    def with_sets(self, *sets: WeightSet) -> Self:
        return self.model_copy(update={"sets": sets})

    def with_last_set(self, **change: object) -> Self:
        return self.with_sets(*self.sets[:-1], self.sets[-1].model_copy(update=change))

    def topped_up(self, mass_kg: float) -> Self:
        """Shared evenly among the sets."""
        share_kg = mass_kg / len(self.sets)
        return self.with_sets(
            *(s.model_copy(update={"top_up_kg": s.top_up_kg + share_kg}) for s in self.sets)
        )

    def moved_to(self, places: list[Place]) -> Self:
        moved = zip(self.sets, places, strict=True)
        return self.with_sets(*(s.model_copy(update={"place": place}) for s, place in moved))

    def lightened(self) -> Self:
        """Without the top-up; or else without the set that was placed last, the least adverse."""
        if any(weights.top_up_kg for weights in self.sets):
            return self.with_sets(*(s.model_copy(update={"top_up_kg": 0}) for s in self.sets))
        return self.with_sets(*self.sets[:-1])
