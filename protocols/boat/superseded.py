"""The boat file's tables that only the editions of 2002 read. All of them may be left out."""

from typing import Self

from pydantic import Field, model_validator

from protocols.boat.assessment import Amount, Angle, Positive, Words
from protocols.boat.conditions import ConditionName
from protocols.boat.particulars import Particulars
from protocols.declarations import refuse_denial
from protocols.errors import InputError
from protocols.model import Model

DENSITIES_KG_M3 = {  # Table D.1, as far as the worksheets give it
    "grp": 1500.0,
    "foam-core": 50.0,
    "balsa-core": 150.0,
    "plywood": 600.0,
    "diesel-engine": 5000.0,
    "petrol-engine": 4000.0,
    "outboard": 3000.0,
    "drive-leg": 3000.0,
    "sails-and-ropes": 1200.0,
    "stores": 2000.0,
    "equipment": 2000.0,
}


def _refuse_over(table: str, given: Model, **greatest: float) -> None:
    for key, limit in greatest.items():
        value = getattr(given, key)
        values = value if isinstance(value, tuple) else (value or 0,)
        if max(values, default=0) > limit:
            raise InputError(
                f"{table}.{key} can be {limit:.4g} at most for this boat. "
                "Check the figure and its unit"
            )


def _refuse_under(table: str, given: Model, **least: float) -> None:
    for key, limit in least.items():
        if (getattr(given, key) or limit) < limit:
            raise InputError(
                f"{table}.{key} must be {limit:.4g} at least for this boat. "
                "Check the figure and its unit"
            )


class Level(Model):
    """One deck level that the crew may use."""

    area_m2: Positive
    breadth_m: Positive
    persons: int | None = Field(default=None, ge=0, strict=True)  # needless with a single level


class CrewTest(Model):
    """The offset-load test as it was before 2009."""

    heel_deg: float | None = Field(default=None, gt=0, le=90, strict=True)  # to the worse side

    # Part 1
    levels: tuple[Level, ...] = Field(default=(), alias="level")
    applied_kgm: Positive | None = None
    least_height_m: Amount | None = None
    curve: Words | None = None  # at maximum load, in place of the test

    # Part 3
    person_mass_kg: Positive | None = None
    freeboards_m: tuple[Amount, ...] = ()  # the least with one person to the side, with two, ...

    def check_against(self, boat: Particulars) -> None:
        length_m, beam_m = boat.hull_length_m, boat.hull_beam_m
        _refuse_over("crew_test", self, least_height_m=length_m / 4, freeboards_m=length_m / 4)
        for level in self.levels:
            _refuse_over("crew_test.level", level, breadth_m=beam_m, area_m2=length_m * beam_m)
            _refuse_under("crew_test.level", level, breadth_m=beam_m / 10)
            if len(self.levels) > 1:
                _refuse_over("crew_test.level", level, persons=2 * level.area_m2)


class StixCondition(Model):
    """One loading condition. The first four stand in for a curve."""

    gz_area_m_deg: Amount | None = None
    vanishing_angle_deg: Angle | None = None
    gz_90_m: float | None = Field(default=None, strict=True)
    gz_flooding_m: float | None = Field(default=None, strict=True)
    cockpit_angle_deg: Angle | None = None  # floods a cockpit that does not drain quickly
    hatch_angle_deg: Angle | None = None
    small_openings_angle_deg: Angle | None = None  # immerses 50 L² mm² of openings


class Knockdown(Model):
    curve: Words | None = None  # with the water that comes in at the open main hatch
    masthead_angle_deg: float | None = Field(default=None, ge=90, le=180, strict=True)


class Stiffness(Model):
    curve: Words | None = None  # light, with one person aboard on the centreline
    mass_kg: Positive | None = None
    downflooding_angle_deg: Angle | None = None
    sail_area_m2: Positive | None = None  # the full plan's actual profile
    reefed_area_m2: Positive | None = None
    reefed_lever_m: Positive | None = None


class Sailing(Model):
    sail_centre_height_m: Positive | None = None  # above the waterline
    sail_lever_m: Positive | None = None  # above the centre of the underwater profile
    hull_spacing_m: Positive | None = None  # between the outer hulls' centres of buoyancy
    stability_information: bool | None = None
    sail_only_or_assessed: bool | None = None
    flotation_exemption: Words | None = None
    minimum_operating: StixCondition = StixCondition()
    maximum_load: StixCondition = StixCondition()
    knockdown: Knockdown = Knockdown()
    stiffness: Stiffness = Stiffness()

    def named(self, name: ConditionName) -> StixCondition:
        return self.maximum_load if name == "maximum_load" else self.minimum_operating

    def check_against(self, boat: Particulars) -> None:
        refuse_denial("sailing.flotation_exemption", self.flotation_exemption)
        beam_m, mast_m = boat.hull_beam_m, 3 * boat.hull_length_m
        stump_m = boat.hull_length_m / 6  # a rig mistyped as too small would flatter her
        _refuse_under("sailing", self, sail_centre_height_m=stump_m, sail_lever_m=stump_m)
        _refuse_under(
            "sailing.stiffness",
            self.stiffness,
            sail_area_m2=boat.hull_length_m / 4,
            reefed_lever_m=stump_m,
        )
        _refuse_over("sailing", self, hull_spacing_m=beam_m, sail_lever_m=mast_m)
        _refuse_over("sailing", self, sail_centre_height_m=self.sail_lever_m or mast_m)
        for name in ("minimum_operating", "maximum_load"):
            levers = {"gz_90_m": beam_m, "gz_flooding_m": beam_m, "gz_area_m_deg": 90 * beam_m}
            _refuse_over(f"sailing.{name}", getattr(self, name), **levers)
        _refuse_over(
            "sailing.stiffness",
            self.stiffness,
            mass_kg=boat.light_craft_mass_kg + 100,  # one person, and little else
            reefed_area_m2=self.stiffness.sail_area_m2 or mast_m**2,
        )


class Part(Model):
    """Something that displaces water when she is swamped: a solid by its mass, or a tank."""

    name: Words
    mass_kg: Positive | None = None
    material: Words | None = None
    density_kg_m3: float | None = Field(default=None, ge=10, le=20000, strict=True)
    volume_m3: Positive | None = None

    @property
    def displaced_m3(self) -> float:
        density_kg_m3 = self.density_kg_m3 or DENSITIES_KG_M3.get(self.material or "")
        if self.mass_kg and density_kg_m3:
            return self.mass_kg / density_kg_m3
        return self.volume_m3 or 0

    @model_validator(mode="after")
    def _has_one_volume(self) -> Self:
        if self.material and self.material not in DENSITIES_KG_M3:
            known = ", ".join(DENSITIES_KG_M3)
            raise ValueError(f"'{self.name}': give density_kg_m3, or a material among {known}")
        ways = (self.material, self.density_kg_m3, self.volume_m3)
        if sum(way is not None for way in ways) != 1 or bool(self.mass_kg) == bool(self.volume_m3):
            raise ValueError(
                f"'{self.name}': give mass_kg with material or density_kg_m3; or volume_m3 alone"
            )
        return self


class Buoyancy(Model):
    """Flotation by calculation (Annex D of parts 2 and 3)."""

    parts: tuple[Part, ...] = Field(default=(), alias="part")
    test_mass_kg: Positive | None = None  # part 3: as prepared and loaded for the swamped test
    elements_comply: bool | None = None  # part 2

    def check_against(self, boat: Particulars) -> None:
        for part in self.parts:
            box_m3 = boat.hull_length_m * boat.hull_beam_m**2 / 2
            _refuse_over(f"buoyancy.part '{part.name}'", part, volume_m3=box_m3)
