"""The boat file's tables that only an assessment reads. All of them may be left out."""

from typing import Annotated, Literal, Self

from pydantic import Field, StringConstraints, model_validator

from protocols.boat.described import about
from protocols.declarations import refuse_denial
from protocols.errors import InputError
from protocols.model import Model
from protocols.particulars import Particulars

Words = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Positive = Annotated[float, Field(gt=0, strict=True)]
Amount = Annotated[float, Field(ge=0, strict=True)]
Angle = Annotated[float, Field(gt=0, le=180, strict=True)]


class Load(Model):
    """The maximum load beside the crew (3.4.4). Liquids are as carried: tanks 95 % full."""

    personal_effects_kg: Amount | None = about(
        "the mass of the crew's personal effects", default=None
    )
    provisions_kg: Amount | None = about("the mass of provisions", default=None)
    drinking_water_kg: Amount | None = about(
        "the mass of drinking water", "As carried, in tanks 95 % full.", default=None
    )
    fuel_kg: Amount | None = about(
        "the mass of fuel", "As carried, in tanks 95 % full.", default=None
    )
    oils_kg: Amount | None = about("the mass of oils", default=None)
    other_liquids_kg: Amount | None = about(
        "the mass of other liquids", "Black and grey water, bait tanks and ballast.", default=None
    )
    stores_kg: Amount | None = about(
        "the mass of stores", "Those that are normally aboard, and not edible.", default=None
    )
    liferafts_and_tenders_kg: Amount | None = about(
        "the mass of liferafts and tenders", default=None
    )
    cargo_and_extras_kg: Amount | None = about(
        "the mass of cargo and extras", "With optional equipment, and any margin.", default=None
    )

    @property
    def liquids_kg(self) -> float | None:
        parts_kg = (self.drinking_water_kg, self.fuel_kg, self.oils_kg, self.other_liquids_kg)
        return None if None in parts_kg else sum(filter(None, parts_kg))


class MassProperties(Model):
    """How the mass and centre of gravity behind the curves were found (E.2)."""

    as_built: bool | None = about(
        "the figures are of the boat as built", "They are not design estimates.", default=None
    )
    mass_method: Literal["weighing", "draughts", "similar-boat"] | None = about(
        "how her mass was found", default=None
    )
    change_from_similar_percent: Amount | None = about(
        "how much her empty mass differs from the similar boat's", default=None
    )
    vcg_method: Literal["inclining", "air-inclining", "calculation"] | None = about(
        "how the height of her centre of gravity was found", default=None
    )
    lcg_method: Literal["draughts", "similar-boat", "calculation", "suspension"] | None = about(
        "how her centre of gravity was found fore and aft", default=None
    )
    margin_in_curves: bool = about(
        "the curves already carry the margin on a calculated centre of gravity", default=False
    )
    free_surface_in_curves: bool = about(
        "the curves already allow for the liquids in her tanks", default=False
    )


class Tank(Model):
    name: Words = about("the tank's name")
    breadth_m: Positive = about("the breadth", "Across all the tanks that are linked to it.")
    length_m: Positive | None = about("the length", default=None)
    second_moment_m4: Positive | None = about(
        "the second moment of the liquid's surface", "A rectangle's, unless given.", default=None
    )
    density_kg_m3: float | None = about("the liquid's density", default=None, ge=600, le=1500)

    @property
    def surface_moment_m4(self) -> float | None:
        """A rectangle's, unless it is given."""
        rectangle_m4 = self.length_m and self.length_m * self.breadth_m**3 / 12
        return self.second_moment_m4 or rectangle_m4


class TopWeight(Model):
    """A change from the outfit that was tested or calculated. Negative for what is taken off."""

    name: Words = about("what was changed")
    mass_kg: float = about("the mass", "Negative for what is taken off.", strict=True)
    height_m: float = about("the height above the waterline", strict=True)
    in_curves: bool = about("the curves of the loading conditions already carry it", default=False)


class Loading(Model):
    """One loading of the offset-load calculation, with the crew on the centreline."""

    curve: Words | None = about("the file of righting levers", default=None)
    mass_kg: Positive | None = about("her mass", "With the crew.", default=None)
    downflooding_angle_deg: Angle | None = about(
        "the heel at which the first opening goes under", default=None
    )
    vcg_m: Positive | None = about(
        "the height of her centre of gravity over the keel (KG)",
        "Only for a file of KN.",
        default=None,
    )


class Stage(Loading):
    persons: int = about("the number of persons aboard", ge=1, strict=True)
    lever_sum_m: Positive = about("the persons' distances off the centreline, added up")
    phase: Literal["heel", "freeboard"] = about(
        "whether they are placed for greatest heel or least freeboard", default="heel"
    )


class OffsetCalculation(Model):
    crew_beam_m: float | None = about(
        "the greatest breadth of the crew area", default=None, gt=0.4, strict=True
    )
    narrow_side_decks: bool | None = about(
        "the crew area has side decks under 0.4 m wide", default=None
    )
    lc1: Loading = about("the loading with the crew forward", default=Loading())
    lc2: Loading = about("the loading with the crew aft", default=Loading())
    stages: tuple[Stage, ...] = about(
        "the stages of the full offset-load calculation", default=(), alias="stage"
    )

    def check_against(self, boat: Particulars) -> None:
        if (self.crew_beam_m or 0) > boat.hull_beam_m:
            raise InputError("offset_load.crew_beam_m is more than hull_beam_m. Give it in metres")
        for stage in self.stages:
            if stage.lever_sum_m > stage.persons * boat.hull_beam_m / 2:
                raise InputError(
                    f"offset_load.stage: a lever_sum_m of {stage.lever_sum_m:g} puts "
                    f"{stage.persons} persons outside the hull. Give it in metres"
                )


class Recess(Model):
    """A cockpit or well, at its retention level (3.5.9). Stations run forward from the stern."""

    name: Words = about("the name of the cockpit or well")
    aft_m: Amount = about("the distance of its aft end from the stern")
    forward_m: Positive = about("the distance of its forward end from the stern")
    breadth_m: Positive = about(
        "its greatest breadth", "At the level to which it would hold water."
    )
    volume_m3: Positive | None = about("the volume of water that it would hold", default=None)
    second_moment_m4: Positive | None = about(
        "the second moment of that water's surface", "A rectangle's, unless given.", default=None
    )
    freeboard_aft_m: Amount | None = about(
        "the freeboard across its aft end", "The mean of highest and lowest.", default=None
    )
    freeboard_side_m: Amount | None = about(
        "the freeboard along its sides", "The mean of highest and lowest.", default=None
    )
    freeboard_forward_m: Amount | None = about(
        "the freeboard across its forward end", "The mean of highest and lowest.", default=None
    )
    least_freeboard_m: Amount | None = about("the least freeboard to its coaming", default=None)
    quick_draining: bool | None = about("it drains quickly, as ISO 11812 asks", default=None)
    drains_to_bilge_as_fast: bool | None = about(
        "it drains to the bilge as fast as it would have to overboard", default=None
    )
    flooding_angle_deg: Angle | None = about(
        "the heel at which water comes over its edge",
        "In the loading where that is soonest.",
        default=None,
    )

    # For the exemptions of 6.5.1
    floods_in_curve: bool = about("the curves let it flood", default=False)
    shallow_depth_m: Amount | None = about(
        "a depth that it does not exceed along 35 % of its edge", default=None
    )
    bulwark_height_m: Positive | None = about(
        "the height of the bulwark that forms it", default=None
    )
    bulwark_drainage_percent: Amount | None = about(
        "the share of the bulwark's area that drains, within its lowest quarter", default=None
    )
    drainage_area_m2: Positive | None = about("the area of its drains on each side", default=None)
    drainage_within: Literal["lowest-quarter", "lowest-half", "full-depth"] | None = about(
        "the part of its depth that the drains lie in", default=None
    )
    drainage_at_sole: bool = about(
        "its drains begin at the sole, and reach its sides if they are in the transom",
        default=False,
    )

    # For 6.5.3
    swamped_curve: Words | None = about("the file of righting levers with it swamped", default=None)
    swamped_mass_kg: Positive | None = about(
        "her mass with it swamped", "The arrival mass, and the water.", default=None
    )
    swamped_downflooding_angle_deg: Angle | None = about(
        "the heel at which large openings go under with it swamped", default=None
    )

    @property
    def length_m(self) -> float:
        return self.forward_m - self.aft_m

    @property
    def holds_water(self) -> bool:
        """It is said to drain slowly; or it is given a volume, and not said to drain quickly."""
        return self.quick_draining is False or (not self.quick_draining and bool(self.volume_m3))

    @property
    def lowest_edge_m(self) -> float | None:
        """The least of the freeboards that are given."""
        edges_m = (self.freeboard_aft_m, self.freeboard_side_m, self.freeboard_forward_m)
        return min((m for m in (self.least_freeboard_m, *edges_m) if m is not None), default=None)

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if self.length_m <= 0:
            raise ValueError("forward_m must be more than aft_m: both are measured from the stern")
        return self

    def check_against(self, boat: Particulars) -> None:
        greatest = {"forward_m": boat.hull_length_m, "breadth_m": boat.hull_beam_m}
        for key in ("freeboard_aft_m", "freeboard_side_m", "freeboard_forward_m"):
            greatest[key] = boat.hull_length_m / 2
        greatest["least_freeboard_m"] = self.freeboard_side_m or boat.hull_length_m / 2
        greatest["drainage_area_m2"] = self.length_m * self.breadth_m
        greatest["bulwark_drainage_percent"] = 25
        for key, limit in greatest.items():
            if (getattr(self, key) or 0) > limit:
                raise InputError(
                    f"recess '{self.name}': {key} can be {limit:g} at most. "
                    "Check the figure and its unit"
                )


class Sails(Model):
    reference_area_m2: Amount | None = about(
        "her reference sail area", "0 if she has no sails.", default=None
    )
    windward_area_m2: Positive | None = about(
        "the area of the largest sail plan for windward work", default=None
    )
    lever_m: Positive | None = about(
        "the height of the centre of sails and windage over the underwater centre", default=None
    )


class Multihull(Model):
    habitable: bool | None = about("she is habitable", default=None)
    windage_centre_height_m: Positive | None = about(
        "the height of the centre of her windage above the waterline", default=None
    )
    floats_inverted: bool | None = about(
        "she would float inverted, as ISO 12217-2:2013, 7.12 asks", default=None
    )
    has_escape: bool | None = about(
        "she has the means of escape of ISO 12217-2:2013, 7.13", default=None
    )


class Declared(Model):
    """The builder's own word, for the category that the boat file declares."""

    seats_for_crew: bool | None = about("the crew have the room that ISO 14946 asks", default=None)
    bow_ramp_tight_or_none: bool | None = about(
        "she has no bow ramp, or it is tight, or she is assessed with it open", default=None
    )
    mass_tolerance_considered: bool | None = about(
        "she complies across the building tolerance on her mass", default=None
    )

    openings_identified: bool | None = about(
        "every opening is found, those inside the boat too", default=None
    )
    closing_appliances: bool | None = about("closing appliances meet ISO 12216", default=None)
    no_low_hatches: bool | None = about(
        "no hatch or opening window in the hull is too near the water", default=None
    )
    seacocks: bool | None = about("fittings under water have their seacocks", default=None)
    openings_closable: bool | None = about(
        "every opening can be closed, but for needed vents", default=None
    )

    water_drains: bool | None = about(
        "water runs to a pump, a bailing place or the sea", default=None
    )
    bilge_pumping: bool | None = about("bilge pumping meets ISO 15083", default=None)
    water_seen_from_helm: bool | None = about(
        "bilge water can be detected from the helm", default=None
    )

    flotation_calculated: bool | None = about(
        "a calculation shows her flotation, in place of the test", default=None
    )
    flotation_calculation: Words | None = about(
        "the document that holds the calculation of her flotation", default=None
    )
    owners_manual: bool | None = about("the owner's manual has the stability entries", default=None)
    signs_fitted: bool | None = about("the signs are up, full size", default=None)
    sign_viewing_distance_m: Positive | None = about(
        "the distance from which the signs will be read", default=None
    )

    @model_validator(mode="after")
    def _names_a_calculation(self) -> Self:
        refuse_denial("flotation_calculation", self.flotation_calculation)
        return self
