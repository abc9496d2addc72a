"""Subpart C: the most that her capacity plate may show."""

from math import floor
from typing import NamedTuple

from protocols.boat.us import UsBoat, UsParticulars
from protocols.cfr183 import engines
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.results import holds

DRY_TEST_UNDER_LB = 550
DRY_TEST_SHARE = 0.6  # of the persons capacity, which she must bear along one side
_SMALL_BOAT_PERSONS_SHARE, _SMALL_MOTOR_LB = 0.9, 25
_PERSONS_ALLOWANCE_LB, _PERSON_LB = 32, 141

# By subpart: the share of her displacement less her weight that she may carry, and two clauses.
LOAD_SHARES = {"G": 1 / 5, "H": 3 / 10}
WEIGHT_CLAUSES = {"F": "183.33", "G": "183.35", "H": "183.37"}
PERSONS_CLAUSES = {"F": "183.39", "G": "183.41", "H": "183.43"}


class Plate(NamedTuple):
    """In whole pounds."""

    max_weight_lb: int
    persons_lb: int
    persons: int

    @property
    def rests_on_lb(self) -> float:
        """The least persons capacity that allows both of its figures for persons."""
        return max(self.persons_lb, (self.persons - 0.5) * _PERSON_LB - _PERSONS_ALLOWANCE_LB)

    @property
    def persons_in_words(self) -> str:
        return f"{self.persons} person{'s' * (self.persons != 1)} or {self.persons_lb} lb"

    @property
    def words(self) -> str:
        return f"{self.persons_in_words}, and {self.max_weight_lb} lb in all"


def whole(value: float) -> int:
    """A marking must not exceed its figure, so a fraction is dropped."""
    return floor(round(value, 6))


def persons_for(persons_capacity_lb: float) -> int:
    """To the nearest, with a half going up."""
    return whole((persons_capacity_lb + _PERSONS_ALLOWANCE_LB) / _PERSON_LB + 0.5)


def plate_of(boat: UsBoat, side_load_lb: float | None = None) -> Plate | None:
    """`side_load_lb` is what she bore in the dry stability test. None while a figure lacks."""
    weight_lb, persons_lb = _max_weight(boat).value, _persons_capacity(boat).value
    if weight_lb is None or persons_lb is None:
        return None
    if side_load_lb is not None:
        persons_lb = min(persons_lb, side_load_lb / DRY_TEST_SHARE)
    persons = persons_for(persons_lb)
    return Plate(whole(weight_lb), whole(persons_lb), min(persons, boat.marked_persons or persons))


def boat_of(stated: UsParticulars) -> UsBoat:
    """Her crew limit is the persons on her plate. Raises InputError if it would be none."""
    plate = plate_of(UsBoat.of(stated))
    return UsBoat.of(stated, crew_limit=plate.persons if plate else 0)


def needs_dry_test(boat: UsBoat) -> bool:
    """While her capacity is not known, nothing shows that she can do without it."""
    plate = plate_of(boat)
    return boat.subpart != "H" and (plate is None or plate.persons_lb < DRY_TEST_UNDER_LB)


def why_no_plate(boat: UsBoat) -> str:
    if _max_weight(boat).value is None:
        return (
            "Her maximum weight capacity is not known. Our copy lacks the inboard formulas of "
            "183.33: work it out from yours, and give it as marked_max_weight_capacity_lb."
        )
    return f"Her engines' weight is not known: {engines.total_weight(boat).remark}."


def figures(boat: UsBoat) -> list[Figure]:
    """Raises InputError where her file would mark more than the rule allows."""
    weight, persons_capacity = _max_weight(boat), _persons_capacity(boat)
    persons = _persons(boat, persons_capacity.value)
    if persons_capacity.value is not None and needs_dry_test(boat):
        remark = "if the dry stability test bears it out"
        persons_capacity = persons_capacity.model_copy(update={"remark": remark})
    marked = [
        each if each.value is None else each.model_copy(update={"value": whole(each.value)})
        for each in (weight, persons_capacity, persons)
    ]
    return marked + [engines.total_weight(boat)] * (boat.propulsion == "outboard")


def _max_weight(boat: UsBoat) -> Figure:
    share = LOAD_SHARES.get(boat.subpart)
    figure = Figure(
        name="max_weight_capacity_lb",
        label="Maximum weight capacity",
        clause=WEIGHT_CLAUSES[boat.subpart],
        value=share and share * (boat.max_displacement_lb - boat.boat_weight_lb),
        unit="lb",
        remark=""
        if share
        else "our copy lacks the formulas; give it as marked_max_weight_capacity_lb",
    )
    return _as_marked(figure.as_supplied(boat, "lower"), boat.marked_max_weight_capacity_lb)


def _persons_capacity(boat: UsBoat) -> Figure:
    weight_lb, engine_lb = _max_weight(boat).value, engines.total_weight(boat).value
    figure = Figure(
        name="persons_capacity_lb",
        label="Persons capacity",
        clause=f"{PERSONS_CLAUSES[boat.subpart]}(a)",
        value=None,
        unit="lb",
    )
    if weight_lb is None or (boat.subpart == "G" and engine_lb is None):
        return figure.model_copy(update={"remark": "not known yet"})
    if boat.subpart == "H":
        motor_lb = _SMALL_MOTOR_LB if boat.propulsion == "outboard" else 0
        allowed_lb = _SMALL_BOAT_PERSONS_SHARE * weight_lb - motor_lb
    else:
        allowed_lb = weight_lb - (engine_lb or 0)
    if persons_for(allowed_lb) < 1:
        engine = f", of which her engine and its gear take {engine_lb:g} lb" if engine_lb else ""
        raise InputError(
            f"she may carry {whole(weight_lb)} lb in all{engine}, and that leaves too little for "
            "one person. Check max_displacement_lb, boat_weight_lb and max_horsepower."
        )
    figure = figure.model_copy(update={"value": allowed_lb}).as_supplied(boat, "lower")
    return _as_marked(figure, boat.marked_persons_capacity_lb)


def _persons(boat: UsBoat, persons_capacity_lb: float | None) -> Figure:
    clause = f"{PERSONS_CLAUSES[boat.subpart]}(b)"
    if boat.subpart == "H" and boat.propulsion == "outboard":
        clause = "183.43(c)"
    figure = Figure(name="persons", label="Persons", clause=clause, value=None, unit="persons")
    if persons_capacity_lb is None:
        return figure.model_copy(update={"remark": "not known yet"})
    if (persons := persons_for(persons_capacity_lb)) < 1:
        raise InputError(
            f"a persons capacity of {persons_capacity_lb:g} lb is too little for one person. "
            "Check marked_persons_capacity_lb."
        )
    return _as_marked(figure.model_copy(update={"value": persons}), boat.marked_persons)


def _as_marked(allowed: Figure, marked: float | None) -> Figure:
    if marked is None:
        return allowed
    if allowed.value is not None and not holds(marked, "<=", allowed.value):
        raise InputError(
            f"marked_{allowed.name}: {marked:g} is more than the {whole(allowed.value)} "
            f"{allowed.unit} that {allowed.clause} allows. Give a lower figure, or take it out."
        )
    return allowed.model_copy(update={"value": marked, "remark": "as marked"})
