"""The test weights aboard, where each stands, and the weighings that its mass comes from."""

from collections.abc import Sequence
from typing import Self

from protocols.model import Model
from protocols.offset_load.step import Phase
from protocols.particulars import Side
from protocols.results import holds


class Place(Model):
    lever_m: float  # off the centreline, towards the side under test
    height_m: float  # above the upright waterline
    station_m: float | None = None  # forward of the stern
    area: str | None = None

    @property
    def text(self) -> str:
        words = [f"{self.lever_m:.2f} m off the centreline"]
        if self.station_m is not None:
            words.append(f"{self.station_m:.2f} m from the stern")
        return ", ".join(words)

    @property
    def short_text(self) -> str:
        along = "" if self.station_m is None else f", {self.station_m:.2f} m from the stern"
        return f"{self.lever_m:.2f} m out{along}{f', {self.area}' if self.area else ''}"


class Part(Model):
    """One weighing, one declared bag, or a share of a weighing that is spread over the sets."""

    kg: float
    seq: int | None = None  # of the answer that gives the mass; none from the first release
    share: float = 1
    is_bag: bool = False
    top_up: bool = False


class WeightSet(Model):
    """What stands for one person: test weights, or the person."""

    place: Place
    set_kg: float
    top_up_kg: float = 0
    person: bool = False
    parts: tuple[Part, ...] = ()  # which the two masses add up
    placed_by: int | None = None  # the answer in which the operator gave its place

    @property
    def mass_kg(self) -> float:
        return self.set_kg + self.top_up_kg

    @property
    def all_parts(self) -> tuple[Part, ...]:
        """The first release stored only the sums."""
        sums = (Part(kg=self.set_kg), Part(kg=self.top_up_kg, top_up=True))
        return self.parts or tuple(part for part in sums if part.kg)

    def made_of(self, *parts: Part) -> Self:
        set_kg = sum(part.kg for part in parts if not part.top_up)
        top_up_kg = sum(part.kg for part in parts if part.top_up)
        return self.model_copy(update={"parts": parts, "set_kg": set_kg, "top_up_kg": top_up_kg})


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
        return self._mean([place.lever_m for place in self.places])

    @property
    def height_m(self) -> float:
        return self._mean([place.height_m for place in self.places])

    @property
    def places(self) -> list[Place]:
        return [weights.place for weights in self.sets]

    @property
    def parts(self) -> list[Part]:
        return [part for weights in self.sets for part in weights.all_parts]

    def _mean(self, distances_m: Sequence[float]) -> float:
        moment_kgm = sum(s.mass_kg * m for s, m in zip(self.sets, distances_m, strict=True))
        return round(moment_kgm / self.total_kg, 6) if self.sets else 0

    def with_sets(self, *sets: WeightSet) -> Self:
        return self.model_copy(update={"sets": sets})

    def with_last_set(self, **change: object) -> Self:
        return self.with_sets(*self.sets[:-1], self.sets[-1].model_copy(update=change))

    def with_top_up(self, parts: Sequence[Part]) -> Self:
        """A bag goes whole to the lightest set, and anything else is shared evenly."""
        sets, count = list(self.sets), len(self.sets)
        for part in parts:
            takers = (
                [min(range(count), key=lambda n: sets[n].mass_kg)] if part.is_bag else range(count)
            )
            change = {
                "kg": part.kg / len(takers),
                "share": part.share / len(takers),
                "top_up": True,
            }
            for n in takers:
                sets[n] = sets[n].made_of(*sets[n].all_parts, part.model_copy(update=change))
        return self.with_sets(*sets)

    def moved_to(self, places: Sequence[Place]) -> Self:
        moved = zip(self.sets, places, strict=True)
        return self.with_sets(
            *(s.model_copy(update={"place": place, "placed_by": None}) for s, place in moved)
        )

    def trimmed_to(self, least_kg: float) -> Self:
        """As light as it can be made: the last sets, the least adverse, go first; then top-ups."""
        load = self
        while load.sets and holds(load.total_kg - load.sets[-1].mass_kg, ">=", least_kg):
            load = load.with_sets(*load.sets[:-1])
        for n in reversed(range(len(load.sets))):
            kept = list(load.sets[n].all_parts)
            spare_kg = load.total_kg - least_kg
            while kept[-1].top_up and holds(kept[-1].kg, "<=", spare_kg + 1e-6):
                spare_kg -= kept.pop().kg
            load = load.with_sets(*load.sets[:n], load.sets[n].made_of(*kept), *load.sets[n + 1 :])
        return load
