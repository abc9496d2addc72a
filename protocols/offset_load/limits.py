"""The offset-load limits and test masses of one boat."""

from dataclasses import dataclass
from math import floor

from protocols.boat.boat import Boat
from protocols.declarations import claimed, refuse_denial
from protocols.editions import offset_load
from protocols.editions.offset_load import OffsetLoadRules
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.offset_load.flood_points import topsides_openings
from protocols.results import ROUNDING

SET_KG, FULL_KG = offset_load.SET_KG, offset_load.FULL_KG  # of every built-in edition
WEIGHING_ALLOWANCE_KG = 1.0  # a set made up to "at least 85 kg" always weighs a little more


@dataclass(frozen=True)
class Limits:
    boat: Boat
    rules: OffsetLoadRules
    heel: Figure
    freeboard: Figure
    person_scale: float  # below 1 only for the lighter persons of part 3, 6.3.3.4

    @property
    def has_hidden_openings(self) -> bool:
        return self.boat.hidden_openings or bool(topsides_openings(self.boat))

    @property
    def all_inside_is_crew_area(self) -> bool:
        return self.rules.open_boat_is_crew_area and self.boat.decking == "open"

    @property
    def one_side_will_do(self) -> bool:
        return claimed(self.boat.one_side_only, self.boat.one_side_reason)

    @property
    def is_waived(self) -> bool:
        return claimed(self.boat.iso_6185, self.boat.iso_6185_waiver)

    @property
    def set_kg(self) -> float:
        return self.rules.constants.value("set_kg") * self.person_scale

    @property
    def full_kg(self) -> float:
        return self.rules.constants.value("full_kg") * self.person_scale

    @property
    def max_test_mass_kg(self) -> float:
        return self.full_kg * self.boat.crew_limit

    @property
    def heaviest_set_kg(self) -> float:
        return self.rules.heaviest_set_kg * self.person_scale + WEIGHING_ALLOWANCE_KG

    def persons_at_once(self, stages_done: int) -> float:
        """B.3.3.2."""
        if self.rules.allows_groups and self.boat.crew_limit > 7 and stages_done < 2:
            return self.boat.crew_limit / 4
        return 1

    def item(self, letter: str) -> str:
        """The clause of one item of the procedure."""
        return f"{self.rules.procedure_clause} {letter})"


def whole_persons(mass_kg: float, person_kg: float) -> int:
    return floor(mass_kg / person_kg + ROUNDING)


def limits_for(boat: Boat) -> Limits:
    rules = boat.edition.offset_load
    if rules is None or not boat.edition.options[boat.option].needs_offset_load:
        raise InputError(f"Option {boat.option} of {boat.standard} has no offset-load test here.")
    if boat.reduced_person_mass and not (rules.allows_lighter_persons and boat.category == "D"):
        raise InputError(
            "reduced_person_mass: only category D boats of part 3 may use it (6.3.3.4). Remove it."
        )
    if boat.one_side_only is not False:
        refuse_denial("one_side_reason", boat.one_side_reason)
    if boat.iso_6185 is not False:
        refuse_denial("iso_6185_waiver", boat.iso_6185_waiver)
    is_waived = claimed(boat.iso_6185, boat.iso_6185_waiver)
    if is_waived and not rules.allows_iso_6185_waiver:
        raise InputError(f"iso_6185_waiver: {boat.standard} has no such waiver. Remove it.")

    heel = Figure(
        name="heel_limit_deg",
        label="Heel stays under",
        clause=rules.heel_clause,
        value=rules.heel_limit_deg(boat),
        unit="deg",
    )
    freeboard = Figure(
        name="freeboard_margin_m",
        label="Freeboard stays over",
        clause=rules.freeboard_clause,
        value=None if is_waived else rules.freeboard_margin_m(boat),
        unit="m",
        remark="waived for an ISO 6185 boat" if is_waived else "",
    )
    return Limits(
        boat=boat,
        rules=rules,
        heel=heel.as_supplied(boat, stricter="lower"),
        freeboard=freeboard.as_supplied(boat, stricter="higher"),
        person_scale=boat.hull_length_m / 6 if boat.reduced_person_mass else 1,
    )


def dock_figures(limits: Limits) -> list[Figure]:
    sets = Figure(
        name="set_mass_kg",
        label=f"Each of {limits.boat.crew_limit} sets of weights",
        clause=limits.rules.increment_clause,
        value=limits.set_kg,
        unit="kg",
    )
    total = Figure(
        name="max_test_mass_kg",
        label="All the weights, with the top-up",
        clause=limits.item("e"),
        value=limits.max_test_mass_kg,
        unit="kg",
    )
    return [limits.heel, limits.freeboard, sets, total]
