"""The boat file's [condition.*] tables: the boat in each of the standard's loading conditions."""

from typing import Literal, get_args

from protocols.boat.described import about
from protocols.errors import InputError
from protocols.model import Model
from protocols.particulars import ConditionName, Particulars

__all__ = ["PERSON_KG", "Condition", "ConditionName", "Conditions", "FloodPoint", "HullForm"]

HullForm = Literal["monohull", "catamaran", "trimaran"]

PERSON_KG = 75.0
_LEAST_SIDE_HEIGHT_M = 0.1  # a windage area that implies less is in the wrong unit, or mistyped


class FloodPoint(Model):
    """For the approximate downflooding angle (C.3)."""

    name: str = about("the opening's name", min_length=1)
    height_m: float = about("its height above this condition's waterline", gt=0)
    offset_m: float = about("its distance off the centreline", ge=0)
    area_cm2: float | None = about("its area", "Taken as large unless given.", default=None, gt=0)


class Condition(Model):
    mass_kg: float | None = about("her mass", "With the crew.", default=None, gt=0)
    waterline_length_m: float | None = about("the waterline length", default=None, gt=0)
    waterline_beam_m: float | None = about(
        "the waterline beam", "Of all the hulls, added up.", default=None, gt=0
    )
    draught_m: float | None = about(
        "the draught", "Halfway along the waterline.", default=None, gt=0
    )
    freeboard_amidships_m: float | None = about("the freeboard amidships", default=None, gt=0)
    windage_area_m2: float | None = about(
        "the windage area", "All that is above the water, seen from the side.", default=None, gt=0
    )
    windage_lever_m: float | None = about(
        "the windage lever",
        "From the centre of that area down to the underwater profile's.",
        default=None,
        gt=0,
    )
    downflooding_angle_deg: float | None = about(
        "the heel at which the first opening goes under", default=None, gt=0, le=180
    )

    # For an assessment
    curve: str | None = about(
        "the file of righting levers",
        "By its path from the boat file's folder.",
        default=None,
        min_length=1,
    )
    gm_m: float | None = about(
        "the metacentric height (GM)", "Before any correction.", default=None, gt=0
    )
    canoe_draught_m: float | None = about("the draught without keel or skeg", default=None, gt=0)
    waterplane_second_moment_m4: float | None = about(
        "the second moment of the waterplane", default=None, gt=0
    )
    large_openings_angle_deg: float | None = about(
        "the heel at which more than the allowed area of openings is under",
        default=None,
        gt=0,
        le=180,
    )
    flood_points: tuple[FloodPoint, ...] = about(
        "the openings from which those angles are estimated", default=()
    )

    # For the yacht rules
    deck_edge_angle_deg: float | None = about(
        "the heel at which the deck's edge goes under", default=None, gt=0, le=90
    )
    vcg_m: float | None = about(
        "the height of her centre of gravity (KG)",
        "Over the line that the draught and any KN are taken from.",
        default=None,
        gt=0,
    )
    block_coefficient: float | None = about("the block coefficient", default=None, ge=0.05, le=1)

    def check_against(self, boat: Particulars, prefix: str = "") -> None:
        length_m, beam_m = boat.hull_length_m, boat.hull_beam_m
        possible = {
            "mass_kg": (boat.light_craft_mass_kg, 100 * boat.light_craft_mass_kg),
            "waterline_length_m": (length_m / 3, length_m),
            "waterline_beam_m": (beam_m / 20, beam_m),
            "draught_m": (0, length_m / 2),
            "freeboard_amidships_m": (0, length_m / 2),
            "canoe_draught_m": (0, length_m / 2),
            "vcg_m": (0, length_m / 2),
            "gm_m": (0, 10 * beam_m),
            "waterplane_second_moment_m4": (0, length_m * beam_m**3 / 4),
            "large_openings_angle_deg": (self.downflooding_angle_deg or 0, 180),
            "windage_area_m2": (_LEAST_SIDE_HEIGHT_M * length_m, length_m**2),
            # The centre of an area is at least half its mean height above its foot.
            "windage_lever_m": ((self.windage_area_m2 or 0) / length_m / 2.5, length_m),
        }
        for key, (least, greatest) in possible.items():
            value = getattr(self, key)
            if value is not None and not least <= value <= greatest:
                raise InputError(
                    f"{prefix}{key}: {value:g} cannot be right for this boat, which allows "
                    f"{least:.5g} to {greatest:.5g}. Check the figure and its unit"
                )
        for point in self.flood_points:
            if point.height_m > length_m / 2 or point.offset_m > beam_m / 2:
                raise InputError(
                    f"{prefix}flood_points: '{point.name}' is outside the boat. Give it in metres"
                )


class Conditions(Model):
    minimum_operating: Condition = about(
        "the boat with her least crew and empty tanks", default=Condition()
    )
    loaded_arrival: Condition = about(
        "the boat at maximum load, with most of her fuel, water and provisions used",
        default=Condition(),
    )
    maximum_load: Condition = about("the boat with all her crew and load", default=Condition())

    def named(self, name: ConditionName) -> Condition:
        condition: Condition = getattr(self, name)
        return condition

    def check_against(self, boat: Particulars) -> None:
        for name in get_args(ConditionName):
            self.named(name).check_against(boat, f"condition.{name}.")
        crewed_kg = boat.light_craft_mass_kg + PERSON_KG * boat.crew_limit
        if (self.maximum_load.mass_kg or crewed_kg) < crewed_kg:
            raise InputError(
                "condition.maximum_load.mass_kg is less than the light craft and its crew, "
                f"{crewed_kg:g} kg. Count the crew in, at {PERSON_KG:g} kg each"
            )
