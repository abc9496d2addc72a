"""The boat file's tables that only an assessment reads. All of them may be left out."""

from typing import Annotated, Literal, Self

from pydantic import Field, StringConstraints, model_validator

from protocols.boat.particulars import Particulars
from protocols.declarations import refuse_denial
from protocols.errors import InputError
from protocols.model import Model

Words = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Positive = Annotated[float, Field(gt=0, strict=True)]
Amount = Annotated[float, Field(ge=0, strict=True)]
Angle = Annotated[float, Field(gt=0, le=180, strict=True)]


class Load(Model):
    """The maximum load beside the crew (3.4.4). Liquids are as carried: tanks 95 % full."""

    personal_effects_kg: Amount | None = None
    provisions_kg: Amount | None = None
    drinking_water_kg: Amount | None = None
    fuel_kg: Amount | None = None
    oils_kg: Amount | None = None
    other_liquids_kg: Amount | None = None  # black and grey water, bait tanks, ballast
    stores_kg: Amount | None = None  # normally aboard, and not edible
    liferafts_and_tenders_kg: Amount | None = None
    cargo_and_extras_kg: Amount | None = None  # with optional equipment, and any margin

    @property
    def liquids_kg(self) -> float | None:
        parts_kg = (self.drinking_water_kg, self.fuel_kg, self.oils_kg, self.other_liquids_kg)
        return None if None in parts_kg else sum(filter(None, parts_kg))


class MassProperties(Model):
    """How the mass and centre of gravity behind the curves were found (E.2)."""

    as_built: bool | None = None
    mass_method: Literal["weighing", "draughts", "similar-boat"] | None = None
    change_from_similar_percent: Amount | None = None
    vcg_method: Literal["inclining", "air-inclining", "calculation"] | None = None
    lcg_method: Literal["draughts", "similar-boat", "calculation", "suspension"] | None = None
    margin_in_curves: bool = False
    free_surface_in_curves: bool = False


class Tank(Model):
    name: Words
    breadth_m: Positive  # across all the tanks that are linked to it
    length_m: Positive | None = None
    second_moment_m4: Positive | None = None
    density_kg_m3: float | None = Field(default=None, ge=600, le=1500)

    @property
    def surface_moment_m4(self) -> float | None:
        """A rectangle's, unless it is given."""
        rectangle_m4 = self.length_m and self.length_m * self.breadth_m**3 / 12
        return self.second_moment_m4 or rectangle_m4


class TopWeight(Model):
    """A change from the outfit that was tested or calculated. Negative for what is taken off."""

    name: Words
    mass_kg: float = Field(strict=True)
    height_m: float = Field(strict=True)  # above the waterline


class Loading(Model):
    """One loading of the offset-load calculation, with the crew on the centreline."""

    curve: Words | None = None
    mass_kg: Positive | None = None
    downflooding_angle_deg: Angle | None = None


class Stage(Loading):
    persons: int = Field(ge=1, strict=True)
    lever_sum_m: Positive  # every person's distance off the centreline, added up
    phase: Literal["heel", "freeboard"] = "heel"


class OffsetCalculation(Model):
    crew_beam_m: float | None = Field(default=None, gt=0.4, strict=True)
    narrow_side_decks: bool | None = None
    lc1: Loading = Loading()
    lc2: Loading = Loading()
    stages: tuple[Stage, ...] = Field(default=(), alias="stage")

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

    name: Words
    aft_m: Amount
    forward_m: Positive
    breadth_m: Positive
    volume_m3: Positive | None = None
    second_moment_m4: Positive | None = None
    freeboard_aft_m: Amount | None = None
    freeboard_side_m: Amount | None = None
    freeboard_forward_m: Amount | None = None
    least_freeboard_m: Amount | None = None
    quick_draining: bool | None = None
    drains_to_bilge_as_fast: bool | None = None

    # For the exemptions of 6.5.1
    floods_in_curve: bool = False
    shallow_depth_m: Amount | None = None  # it is no deeper along 35 % of its edge
    bulwark_height_m: Positive | None = None
    bulwark_drainage_percent: Amount | None = None  # of its area, within its lowest quarter
    drainage_area_m2: Positive | None = None  # on each side
    drainage_within: Literal["lowest-quarter", "lowest-half", "full-depth"] | None = None
    drainage_at_sole: bool = False

    # For 6.5.3
    swamped_curve: Words | None = None
    swamped_mass_kg: Positive | None = None
    swamped_downflooding_angle_deg: Angle | None = None

    @property
    def length_m(self) -> float:
        return self.forward_m - self.aft_m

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
    reference_area_m2: Amount | None = None  # zero for a boat without sails
    windward_area_m2: Positive | None = None  # the largest sail plan for windward work
    lever_m: Positive | None = None  # of sails and windage together, over the underwater centre


class Multihull(Model):
    habitable: bool | None = None
    windage_centre_height_m: Positive | None = None
    floats_inverted: bool | None = None
    has_escape: bool | None = None


class Declared(Model):
    """The builder's own word, for the category that the boat file declares."""

    seats_for_crew: bool | None = None
    bow_ramp_tight_or_none: bool | None = None
    mass_tolerance_considered: bool | None = None

    openings_identified: bool | None = None
    closing_appliances: bool | None = None
    no_low_hatches: bool | None = None
    seacocks: bool | None = None
    openings_closable: bool | None = None

    water_drains: bool | None = None
    bilge_pumping: bool | None = None
    water_seen_from_helm: bool | None = None

    flotation_calculation: Words | None = None  # the document that shows it
    owners_manual: bool | None = None
    signs_fitted: bool | None = None
    sign_viewing_distance_m: Positive | None = None

    @model_validator(mode="after")
    def _names_a_calculation(self) -> Self:
        refuse_denial("flotation_calculation", self.flotation_calculation)
        return self
