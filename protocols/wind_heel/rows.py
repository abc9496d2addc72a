"""What the queries of a wind-heel test share."""

from collections.abc import Sequence
from dataclasses import dataclass

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG, ConditionName
from protocols.queries import Query
from protocols.stiffness import Heeling
from protocols.wind_heel.limits import (
    LIGHTEST,
    helm_crew_kg,
    rules_for,
)
from protocols.wind_heel.step import (
    Step,
)

LOADING_FACTOR = 2.5  # by which another load or another test may change her stiffness


@dataclass(frozen=True)
class Row:
    index: int
    step: Step
    heeling: Heeling


def query_of(boat: Boat, name: str, text: str, step: int | None, explainable: bool = True) -> Query:
    clause = rules_for(boat).limit_clause
    return Query(name=name, text=text, clause=clause, step=step, explainable=explainable)


def measured_rows(steps: Sequence[Step]) -> list[Row]:
    return [
        Row(index, step, Heeling(moment_kgm, step.angle_deg))
        for index, step in enumerate(steps)
        if step.angle_deg and (moment_kgm := step.moment_kgm(0)) and not step.event
    ]


def mass_kg_in(boat: Boat, name: ConditionName) -> float:
    """As stated, or else the least that it can be."""
    crew_kg = helm_crew_kg(boat) if name == LIGHTEST else PERSON_KG * boat.crew_limit
    return boat.conditions.named(name).mass_kg or boat.light_craft_mass_kg + crew_kg
