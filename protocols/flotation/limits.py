"""The flotation limits and test masses of one boat."""

from dataclasses import dataclass
from typing import Literal

from protocols.air_tank.limits import ask_to_supply, rules_for
from protocols.boat.boat import Boat
from protocols.boat.crew_area import names_a_cockpit
from protocols.editions.flotation import FlotationRules
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.flotation import condition, tables
from protocols.flotation.figuring import Worked, add_key, blank, settled
from protocols.flotation.weights import coefficient, material_of
from protocols.units import format_value, rounded_up

Phase = Literal["stability", "buoyancy", "extra-load", "one-person"]

CLOCK_S, HEEL_LIMIT_DEG = 300.0, 45.0  # of every built-in edition
HEADROOM_M = 0.6


@dataclass(frozen=True)
class Load:
    """A test mass. The figure is dry, in the boat file's metal; the dock may use another."""

    figure: Figure
    immersed_kg: float | None

    def dry_kg(self, material: str) -> float | None:
        return None if self.immersed_kg is None else self.immersed_kg * coefficient(material)


@dataclass(frozen=True)
class Limits:
    boat: Boat
    rules: FlotationRules
    stores: Figure
    engine: Figure
    chambers: Figure
    stability: Load
    buoyancy: Load
    extra: Load
    one_person: Figure
    heel: Figure
    gunwale: Figure

    @property
    def phases(self) -> tuple[Phase, ...]:
        """Those that the verdict needs. The extra load is the builder's choice."""
        if self.rules.is_basic(self.boat.option, self.boat.category):
            return ("buoyancy",)
        if self.boat.hull_length_m < self.rules.one_person_below_m:
            return ("stability", "buoyancy", "one-person")
        return ("stability", "buoyancy")

    @property
    def wait_s(self) -> float:
        """From her release to the reading that counts."""
        return self.rules.constants.value("swamped_wait_s")

    @property
    def hold_s(self) -> float:
        return self.rules.constants.value("swamping_hold_s")

    @property
    def has_engine(self) -> bool:
        return self.boat.engine is None or self.boat.engine.kind != "none"

    @property
    def may_waive(self) -> bool:
        heights = self.boat.edition.downflooding
        return heights is not None and self.boat.option in heights.extra_load_options

    def figure(self, phase: Phase) -> Figure:
        if phase == "one-person":
            return self.one_person
        if phase == "extra-load" and self.buoyancy.immersed_kg is not None:
            return self.extra.figure
        return self.stability.figure if phase == "stability" else self.buoyancy.figure

    def dry_kg(self, phase: Phase, material: str) -> float | None:
        """All the test weight of one phase."""
        if phase == "one-person":
            return self.one_person.value
        if phase == "stability":
            return self.stability.dry_kg(material)
        base_kg, extra_kg = self.buoyancy.dry_kg(material), self.extra.dry_kg(material)
        if phase == "buoyancy":
            return base_kg
        return None if base_kg is None or extra_kg is None else base_kg + extra_kg

    @property
    def moment_kgm(self) -> float | None:
        """Of the immersed weight, hung at the greatest beam."""
        immersed_kg = self.stability.immersed_kg
        return None if immersed_kg is None else immersed_kg * self.boat.hull_beam_m / 2

    @property
    def stations_m(self) -> dict[str, float]:
        """A third of the length from each end, or the cockpit's end if nearer amidships."""
        length_m, keys = self.boat.hull_length_m, self.boat.flotation
        cockpits = [each for each in self.boat.recesses or () if names_a_cockpit(each.name)]
        aft_m = min((each.aft_m for each in cockpits), default=None)
        forward_m = max((each.forward_m for each in cockpits), default=None)

        def nearer(third_m: float, cockpit_m: float | None) -> float:
            places_m = (third_m, third_m if cockpit_m is None else cockpit_m)
            return min(places_m, key=lambda station_m: abs(station_m - length_m / 2))

        return {
            "aft": nearer(
                length_m / 3, aft_m if keys.cockpit_aft_m is None else keys.cockpit_aft_m
            ),
            "forward": nearer(2 * length_m / 3, keys.cockpit_forward_m or forward_m),
        }


def in_minutes(seconds: float) -> str:
    return "five minutes" if seconds == 300 else f"{seconds / 60:g} minutes"


def limits_for(boat: Boat, enhanced: bool | None = None) -> Limits:
    """`enhanced`: whether every seamed tank passed the enhanced test, if that was found today."""
    rules = rules_for(boat)
    if boat.flotation.also_without_outboard and boat.engine and boat.engine.kind != "outboard":
        raise InputError("flotation.also_without_outboard: this boat has no outboard. Remove it.")
    heel = Figure(
        name="swamped_heel_limit_deg",
        label="Swamped heel " + ("at most" if rules.heel_relation == "<=" else "stays under"),
        clause=rules.clause("3.5"),
        value=rules.constants.value("swamped_heel_deg"),
        unit="deg",
    )
    gunwale = Figure(
        name="gunwale_above_water_percent",
        label="Gunwale above water, more than",
        clause=rules.afloat_clause,
        value=rules.constants.value("dry_gunwale_percent"),
        unit="%",
    )
    one_person = blank("one_person_mass_kg", "One-person test", rules.one_person_clause)
    return Limits(
        boat=boat,
        rules=rules,
        stores=condition.stores_figure(boat, rules),
        engine=condition.engine_figure(boat, rules),
        chambers=condition.chambers_figure(boat, rules, enhanced),
        stability=_load(
            boat,
            blank("swamped_stability_mass_kg", "Weight to hang over the side", rules.clause("3.1")),
            tables.stability_immersed_kg(boat.crew_limit, rules.constants),
        ),
        buoyancy=_load(
            boat,
            blank("swamped_buoyancy_mass_kg", "Load to lay on her bottom", rules.table(5)),
            _buoyancy_immersed_kg(boat, rules),
        ),
        extra=_load(
            boat,
            blank(
                "waiver_extra_mass_kg",
                "More, to waive the opening heights",
                rules.waiver_clause,
            ),
            _extra_immersed_kg(boat, rules) if rules.has_tables else None,
        ),
        one_person=settled(boat, one_person, rules.constants.given(one_person.name)),
        heel=heel.as_supplied(boat, "lower"),
        gunwale=gunwale.as_supplied(boat, "higher"),
    )


def dock_figures(limits: Limits) -> list[Figure]:
    figures = [limits.stores, limits.engine, limits.chambers]
    if "stability" in limits.phases:
        immersed = Figure(
            name="swamped_stability_immersed_kg",
            label="  which under water weighs",
            clause=limits.rules.table(4),
            value=limits.stability.immersed_kg,
            unit="kg",
        )
        moment = Figure(
            name="swamped_stability_moment_kgm",
            label="  or persons on a seat, kg × m",
            clause=limits.rules.clause("3.3"),
            value=limits.moment_kgm,
            unit="kg·m",
            remark=_moment_in_metal(limits),
        )
        stations = [
            Figure(
                name=f"swamped_{end}_station_m",
                label=f"  hung {end}, from the stern",
                clause=limits.rules.clause("3.1"),
                value=station_m,
                unit="m",
            )
            for end, station_m in limits.stations_m.items()
        ]
        figures += [limits.stability.figure, immersed, moment, *stations, limits.heel]
    persons = Figure(
        name="swamped_buoyancy_persons_kg",
        label="  or persons weighing",
        clause=limits.rules.load_clause,
        value=limits.buoyancy.dry_kg("persons"),
        unit="kg",
        remark="" if limits.buoyancy.immersed_kg else limits.buoyancy.figure.remark,
    )
    figures += [limits.buoyancy.figure, persons, limits.gunwale]
    if limits.may_waive:
        figures.append(limits.extra.figure)
    if "one-person" in limits.phases:
        figures.append(limits.one_person)
    return figures


def _moment_in_metal(limits: Limits) -> str:
    material = material_of(limits.boat)
    if material is None or limits.moment_kgm is None:
        return "more for metal, which weighs less under water"
    return f"or {rounded_up(limits.moment_kgm * coefficient(material), 'kg·m')} in {material}"


def _load(boat: Boat, figure: Figure, immersed: Worked) -> Load:
    material = material_of(boat)
    if material is None:
        lacking = immersed if isinstance(immersed, str) else add_key("weights")
        if immersed is None and figure.name not in boat.supplied:
            lacking = f"{ask_to_supply(figure.name)}; and {lacking}"
        return Load(settled(boat, figure, lacking), None if isinstance(immersed, str) else immersed)
    if isinstance(immersed, str):
        return Load(settled(boat, figure, immersed), None)
    d = coefficient(material)
    figure = figure.model_copy(update={"remark": f"dry, in {material}"})
    figure = settled(boat, figure, None if immersed is None else d * immersed)
    if figure.value and (enough := rounded_up(figure.value, "kg")) != format_value(
        figure.value, "kg"
    ):
        figure = figure.model_copy(update={"remark": f"dry, in {material}: bring {enough}"})
    return Load(figure, (figure.value or 0) / d if figure.supplied_source else immersed)


def _buoyancy_immersed_kg(boat: Boat, rules: FlotationRules) -> Worked:
    if boat.category != "B":
        return tables.category_c_or_d_immersed_kg(
            boat.category, boat.crew_limit, rules, boat.option
        )
    if not rules.has_tables:
        return None
    if boat.stores_mass_kg is None or boat.portable_tanks_mass_kg is None:
        return add_key("stores_mass_kg and portable_tanks_mass_kg")
    return tables.category_b_immersed_kg(
        boat.crew_limit,
        boat.light_craft_mass_kg,
        boat.stores_mass_kg,
        boat.portable_tanks_mass_kg,
        rules.constants,
    )


def _extra_immersed_kg(boat: Boat, rules: FlotationRules) -> Worked:
    if boat.stores_mass_kg is None:
        return add_key("stores_mass_kg")
    stores_kg = rules.constants.value("extra_stores_share") * boat.stores_mass_kg
    return rules.constants.value("extra_kg_a_person") * boat.crew_limit + stores_kg
