"""The boat file of a boat for the United States, which has keys and units of its own."""

import re
from typing import Any, Literal, Self

from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from protocols.boat.boat import US_STANDARD, Boat, Statement, Supplied
from protocols.editions.edition import Edition, Option
from protocols.metals import Metal
from protocols.model import Model
from protocols.units import US_CUSTOMARY, Units, to_metric

LENGTH_UNDER_FT = 20.0
SMALL_MOTOR_HP = 2.0
_USUAL_BEAM_SHARE = 0.4  # of the length; for drawings alone, where her file gives no beam
BoatType = Literal["monohull", "pontoon", "multihull", "sailboat", "canoe", "kayak", "inflatable"]
OUT_OF_SCOPE = (
    f"{US_STANDARD} sets no capacity or flotation for a pontoon boat, a multihull, a sailboat, a "
    "canoe, a kayak or an inflatable (183.31), so heelrig can give her no plate"
)
_INBOARD_KEYS = ("machinery_weight_lb", "air_chambers_ft3")
_OUTBOARD_KEYS = ("transom_height_in", "diesel_dry_weight_lb")

EDITION = Edition(
    name=US_STANDARD,
    least_length_m=0,
    greatest_length_m=to_metric(LENGTH_UNDER_FT, "ft"),
    options={1: Option("D", needs_offset_load=False)},
    offset_load=None,
    caution="From an unofficial copy of 33 CFR 183, without its drawings. Not covered: flotation "
    "materials (183.114), the horsepower rating, and the form of the plate.",
)


def is_us_standard(standard: object) -> bool:
    """However it is spaced and dotted, and with or without the word "part"."""
    return re.sub(r"[\W_]|part", "", str(standard).casefold()) == "33cfr183"


def _amount(description: str, **bounds: Any) -> Any:  # noqa: ANN401
    return Field(default=None, strict=True, description=description, **bounds or {"gt": 0})


class UsParticulars(Model):
    """All that such a file may hold."""

    name: str = Field(min_length=1, description="Her name or model, as the report should give it.")
    standard: str = Field(description=f'"{US_STANDARD}".')
    propulsion: Literal["outboard", "inboard", "manual"] = Field(
        description="A sterndrive or an airboat counts as an inboard."
    )
    boat_type: BoatType | None = Field(
        default=None, description="The rules are for a monohull that is none of the others."
    )
    hull_length_ft: float = Field(gt=0, strict=True, description="Under 20 ft.")
    max_displacement_lb: float = Field(
        gt=0, strict=True, description="The water that she displaces, level, just before it enters."
    )
    boat_weight_lb: float = Field(
        gt=0, strict=True, description="With fixed fittings and full fixed tanks, but no engine."
    )
    max_horsepower: float | None = _amount("The most that her plate allows.", ge=0)
    hull_beam_ft: float | None = _amount("At the widest point of the hull.")
    hull_depth_in: float | None = _amount("Amidships, from the keel to the gunwale.")

    marked_max_weight_capacity_lb: float | None = _amount(
        "For a plate that shows less than the rule allows. An inboard needs it: see 183.33."
    )
    marked_persons_capacity_lb: float | None = _amount("Likewise, for the persons alone.")
    marked_persons: int | None = _amount("Likewise, for their number.")

    engines: int = Field(default=1, ge=1, strict=True, description="Table 183.75 is for one.")
    transom_height_in: float | None = _amount(
        "At 20 in or less, a tenth comes off the table's outboard.", ge=10, le=40
    )
    diesel_dry_weight_lb: float | None = _amount("Of a diesel outboard, as its maker gives it.")
    portable_tank: bool = Field(
        default=True, description="False if she has a fixed fuel system, and is meant for no other."
    )
    machinery_weight_lb: float | None = _amount(
        "Of an inboard: engines, drives, controls and batteries."
    )
    air_chambers_ft3: float | None = _amount(
        "Of an inboard: her two largest air chambers together, or 0 if she relies on none.", ge=0
    )
    weights: Metal | None = Field(
        default=None, description="The metal of the weights that go under water."
    )
    supplied: dict[str, Supplied] = Field(default_factory=dict)
    explained: dict[str, Statement] = Field(
        default_factory=dict, description="Under a query's name, why both of its figures are right."
    )

    @model_validator(mode="after")
    def _is_a_monohull_under_20_ft(self) -> Self:
        if self.boat_type not in (None, "monohull"):
            raise ValueError(f"boat_type: {OUT_OF_SCOPE}")
        if self.hull_length_ft >= LENGTH_UNDER_FT:
            raise ValueError(
                f"hull_length_ft: these rules are for boats under {LENGTH_UNDER_FT:g} ft, and "
                f"this one is {self.hull_length_ft:g} ft. Check the length, in feet"
            )
        if (self.hull_beam_ft or 0) > self.hull_length_ft:
            raise ValueError("hull_beam_ft is more than hull_length_ft. Give both in feet")
        if self.boat_weight_lb + (self.machinery_weight_lb or 0) >= self.max_displacement_lb:
            raise ValueError(
                "max_displacement_lb is no more than she weighs, so she could not float. "
                "Check it, and boat_weight_lb"
            )
        return self

    @model_validator(mode="after")
    def _keys_fit_her_propulsion(self) -> Self:
        if self.propulsion == "outboard" and not self.max_horsepower:
            raise ValueError("max_horsepower is needed for an outboard boat. Give it, above 0")
        if self.propulsion == "manual" and self.max_horsepower:
            raise ValueError('max_horsepower is given, so write propulsion = "outboard"')
        foreign = {
            "outboard": _INBOARD_KEYS,
            "inboard": _OUTBOARD_KEYS,
            "manual": (*_INBOARD_KEYS, *_OUTBOARD_KEYS),
        }
        for key in foreign[self.propulsion]:
            if getattr(self, key) is not None:
                raise ValueError(f'{key} does not go with "{self.propulsion}". Remove it')
        return self


class UsBoat(UsParticulars, Boat):
    """A `Boat` to all that the tests share. Of ISO's keys she has only what follows from hers."""

    @classmethod
    def of(cls, stated: UsParticulars, crew_limit: int = 0) -> "UsBoat":
        beam_ft = stated.hull_beam_ft or _USUAL_BEAM_SHARE * stated.hull_length_ft
        shared = {
            "standard": US_STANDARD,
            "crew_limit": crew_limit,
            "hull_length_m": to_metric(stated.hull_length_ft, "ft"),
            "hull_beam_m": to_metric(beam_ft, "ft"),
            "light_craft_mass_kg": to_metric(stated.boat_weight_lb, "lb"),
        }
        unread = {"category": "D", "option": 1, "decking": "open"}
        keys: dict[str, Any] = dict(stated) | shared | unread
        return cls.model_construct(stated.model_fields_set, **keys)

    @model_serializer(mode="wrap")
    def _her_own_keys(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {key: each for key, each in dump(self).items() if key in UsParticulars.model_fields}

    @property
    def file_model(self) -> type[Model]:
        return UsParticulars

    @property
    def edition(self) -> Edition:
        return EDITION

    @property
    def units(self) -> Units:
        return US_CUSTOMARY

    @property
    def has_category(self) -> bool:
        return False

    @property
    def stated_beam_m(self) -> float | None:
        return self.hull_beam_m if self.hull_beam_ft else None

    @property
    def basis(self) -> str:
        return f"{US_STANDARD}, subparts C and {self.subpart}"

    @property
    def subpart(self) -> Literal["F", "G", "H"]:
        """The one that sets her flotation (183.101, .201 and .301)."""
        if self.propulsion == "inboard":
            return "F"
        return "G" if (self.max_horsepower or 0) > SMALL_MOTOR_HP else "H"


def as_us(boat: Boat) -> UsBoat:
    """For the tests of these rules, which apply to no other boat."""
    assert isinstance(boat, UsBoat)
    return boat
