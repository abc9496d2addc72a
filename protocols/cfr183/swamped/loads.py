"""Each weight of one row, beside what it should have been."""

from collections.abc import Iterator
from typing import NamedTuple

from protocols.boat.us import UsBoat
from protocols.cfr183 import engines
from protocols.cfr183.capacity import Plate
from protocols.cfr183.swamped.limits import chambers_weight, clause_of, weights_for
from protocols.cfr183.swamped.step import BasicStep, LevelStep, Swamped
from protocols.figures import Figure

# Of the persons weight, and of the gear weight.
SHARES = {"persons": (1, 1), "stability": (0.5, 1), "no-persons": (0, 0)}


class Load(NamedTuple):
    name: str
    column: str
    on_the_scale_lb: float | None
    submerged_lb: float | None
    needed: Figure


def loads_of(boat: UsBoat, step: Swamped, plate: Plate | None = None) -> Iterator[Load]:
    def load(name: str, column: str, needed: Figure) -> Load:
        weight_lb = getattr(step, column)
        return Load(name, column, weight_lb, step.submerged_lb(boat, weight_lb), needed)

    persons, gear, _ = weights_for(boat, plate)
    if isinstance(step, BasicStep):
        yield load("The weight for persons", "persons_weight_lb", persons)
        yield load("The weight for gear", "gear_weight_lb", gear)
        chambers = chambers_weight(step.volume_ft3(boat))
        yield load("The weight for air chambers", "air_chambers_weight_lb", chambers)
    elif isinstance(step, LevelStep):
        yield load("The weight for the engine", "engine_weight_lb", engines.swamped_weight(boat))
        for what, whole, share in zip(
            ("persons", "gear"), (persons, gear), SHARES[step.flotation_test], strict=True
        ):
            needed = whole
            if share != 1:
                part_lb = 0 if share == 0 else whole.value and share * whole.value
                clause = clause_of(boat, step.flotation_test)
                needed = whole.model_copy(update={"value": part_lb, "clause": clause})
            yield load(f"{step.title}: the weight for {what}", f"{what}_weight_lb", needed)
