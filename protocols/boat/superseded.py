"""The boat file's tables that only the editions of 2002 read. All of them may be left out."""

from typing import Self

from pydantic import model_validator

from protocols.boat.assessment import Amount, Angle, Positive, Words
from protocols.boat.conditions import ConditionName
from protocols.boat.described import about
from protocols.declarations import refuse_denial
from protocols.errors import InputError
from protocols.model import Model
from protocols.particulars import Particulars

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

    area_m2: Positive = about("the area of the deck level")
    breadth_m: Positive = about("its greatest breadth")
    persons: int | None = about(
        "the number of persons on it",
        "Needless with a single level.",
        default=None,
        ge=0,
        strict=True,
    )


class CrewTest(Model):
    """The offset-load test as it was before 2009."""

    heel_deg: float | None = about(
        "the heel that was measured, to the worse side", default=None, gt=0, le=90, strict=True
    )

    # Part 1
    levels: tuple[Level, ...] = about("the deck levels of the crew area", default=(), alias="level")
    applied_kgm: Positive | None = about("the heeling moment that was applied", default=None)
    least_height_m: Amount | None = about(
        "the least height of an opening above the water, heeled", default=None
    )
    curve: Words | None = about(
        "the file of righting levers at maximum load", "In place of the test.", default=None
    )

    # Part 3
    person_mass_kg: Positive | None = about("the mass that stood for each person", default=None)
    freeboards_m: tuple[Amount, ...] = about(
        "the least freeboard with one person to the side, with two, and so on", default=()
    )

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

    gz_area_m_deg: Amount | None = about(
        "the area under her curve of righting levers", default=None
    )
    vanishing_angle_deg: Angle | None = about(
        "the heel at which her stability vanishes", default=None
    )
    gz_90_m: float | None = about("the righting lever at 90°", default=None, strict=True)
    gz_flooding_m: float | None = about(
        "the righting lever at the heel where she floods", default=None, strict=True
    )
    cockpit_angle_deg: Angle | None = about(
        "the heel that floods a cockpit which does not drain quickly", default=None
    )
    hatch_angle_deg: Angle | None = about("the heel that floods the main hatch", default=None)
    small_openings_angle_deg: Angle | None = about(
        "the heel that immerses 50 L² mm² of openings", default=None
    )


class Knockdown(Model):
    curve: Words | None = about(
        "the file of righting levers",
        "With the water that comes in at the open main hatch.",
        default=None,
    )
    masthead_angle_deg: float | None = about(
        "the heel at which her masthead touches the water", default=None, ge=90, le=180, strict=True
    )


class Stiffness(Model):
    curve: Words | None = about(
        "the file of righting levers",
        "Light, with one person aboard on the centreline.",
        default=None,
    )
    mass_kg: Positive | None = about("her mass with one person", default=None)
    downflooding_angle_deg: Angle | None = about(
        "the heel at which the first opening goes under", default=None
    )
    sail_area_m2: Positive | None = about("the actual area of the full sail plan", default=None)
    reefed_area_m2: Positive | None = about("the sail area when reefed", default=None)
    reefed_lever_m: Positive | None = about(
        "the height of the reefed sails' centre over the underwater centre", default=None
    )


class Sailing(Model):
    sail_centre_height_m: Positive | None = about(
        "the height of the sails' centre above the waterline", default=None
    )
    sail_lever_m: Positive | None = about(
        "the height of the sails' centre over the underwater centre", default=None
    )
    hull_spacing_m: Positive | None = about(
        "the distance between the outer hulls' centres of buoyancy", default=None
    )
    stability_information: bool | None = about(
        "the owner is given the wind limit of each sail plan", default=None
    )
    sail_only_or_assessed: bool | None = about(
        "she is for sailing only, or also meets one of options 1 to 6", default=None
    )
    flotation_exempt: bool | None = about(
        "she is exempt from flotation under option 9", default=None
    )
    flotation_exemption: Words | None = about(
        "what shows that she is exempt from flotation", default=None
    )
    minimum_operating: StixCondition = about(
        "her stability figures with her least crew", default=StixCondition()
    )
    maximum_load: StixCondition = about(
        "her stability figures at maximum load", default=StixCondition()
    )
    knockdown: Knockdown = about("knockdown recovery by calculation", default=Knockdown())
    stiffness: Stiffness = about("wind stiffness by calculation", default=Stiffness())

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

    name: Words = about("the name of the part")
    mass_kg: Positive | None = about("its mass", default=None)
    material: Words | None = about("its material", default=None)
    density_kg_m3: float | None = about(
        "its density", "In place of a material.", default=None, ge=10, le=20000, strict=True
    )
    volume_m3: Positive | None = about(
        "its volume", "For a tank or a block of foam, in place of a mass.", default=None
    )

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

    parts: tuple[Part, ...] = about(
        "the materials, tanks and flotation elements that displace water when she is swamped",
        default=(),
        alias="part",
    )
    test_mass_kg: Positive | None = about(
        "her mass as prepared and loaded for the swamped test", default=None
    )
    elements_comply: bool | None = about("the flotation elements meet Annex E", default=None)

    def check_against(self, boat: Particulars) -> None:
        for part in self.parts:
            box_m3 = boat.hull_length_m * boat.hull_beam_m**2 / 2
            _refuse_over(f"buoyancy.part '{part.name}'", part, volume_m3=box_m3)
