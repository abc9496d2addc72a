"""All that a boat file may hold."""

from typing import Annotated, Self

from pydantic import Field, StringConstraints, field_validator, model_validator

from protocols.boat.assessment import (
    Declared,
    Load,
    MassProperties,
    Multihull,
    OffsetCalculation,
    Recess,
    Sails,
    Tank,
    TopWeight,
)
from protocols.boat.conditions import Conditions, HullForm
from protocols.boat.crew_area import CrewArea
from protocols.boat.engine import Engine
from protocols.boat.flotation import Flotation
from protocols.boat.opening import Opening, check_openings
from protocols.boat.rulebook import AssessorsWord, Rulebook, edition_under
from protocols.boat.superseded import Buoyancy, CrewTest, Sailing
from protocols.boat.yacht import EDITION as YACHT_EDITION
from protocols.boat.yacht import NO_CATEGORY, Yacht
from protocols.declarations import refuse_denial
from protocols.editions import EDITIONS
from protocols.editions.edition import Edition
from protocols.editions.later import (
    USUAL_NAMES,
    LaterEdition,
    is_later_part_2,
    is_same_text,
    later_edition,
)
from protocols.metals import Metal
from protocols.model import Model
from protocols.particulars import Particulars
from protocols.units import METRIC, Units

Statement = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]

US_STANDARD = "33 CFR 183"  # such a file has other keys: see `protocols.boat.us`
_STANDARDS = EDITIONS | {YACHT_EDITION.name: YACHT_EDITION}
_LONGEST_IN_ISO_M = max(edition.greatest_length_m for edition in EDITIONS.values())


class Supplied(Model):
    """A figure that the user gives in place of the edition's, or where it has none."""

    value: float = Field(ge=0, strict=True, description="No looser than the built-in figure.")
    source: Statement = Field(description="Where it comes from. The report quotes this.")


class Boat(Particulars):
    loaded_mass_kg: float | None = Field(
        default=None,
        gt=0,
        description="As she floats for the offset-load test, before any test weight.",
    )
    under_6_m_reason: Statement | None = Field(
        default=None,
        description="Why part 1 is applied to a shorter, fully enclosed boat (clause 1).",
    )
    supplied: dict[str, Supplied] = Field(default_factory=dict)
    explained: dict[str, Statement] = Field(
        default_factory=dict,
        description="Under a query's name, why both of its figures are right.",
    )

    # An edition whose text we lack
    rulebook: Statement | None = Field(
        default=None, description="The yard's rulebook file, as seen from this file's folder."
    )
    rulebook_copy: Rulebook | None = None  # of that file, made as this one is read
    assessor: dict[str, AssessorsWord] = Field(default_factory=dict)

    # Offset load
    one_side_reason: Statement | None = Field(
        default=None, description="Why one side is clearly the worse (B.3.1.4)."
    )
    hidden_openings: bool = Field(
        default=False, description="Water could come in where the crew would not notice it."
    )
    reduced_person_mass: bool = Field(
        default=False, description="The lighter persons of part 3, 6.3.3.4. Category D only."
    )
    one_side_only: bool | None = Field(
        default=None, description="True says that one side is clearly the worse. Give the reason."
    )
    iso_6185: bool | None = Field(
        default=None, description="True claims the freeboard waiver of an ISO 6185 boat."
    )
    iso_6185_waiver: Statement | None = Field(
        default=None, description="What shows that she has the buoyant volume of ISO 6185."
    )
    crew_areas: tuple[CrewArea, ...] = Field(default=(), alias="crew_area")

    # Flotation
    weights: Metal | None = Field(
        default=None, description="The metal of the weights that go under water."
    )
    stores_mass_kg: float | None = Field(
        default=None, ge=0, description="The stores and equipment in her maximum load."
    )
    portable_tanks_mass_kg: float | None = Field(
        default=None, ge=0, description="Her portable tanks, when full."
    )
    air_tanks: int | None = Field(
        default=None,
        ge=0,
        description="How many she has. They count as seamed unless [flotation] says not.",
    )
    engine: Engine | None = None
    flotation: Flotation = Flotation()

    # Downflooding height and heel due to wind
    hull_form: HullForm | None = Field(default=None, description="How many hulls she has.")
    dry_at_90: bool | None = Field(
        default=None, description="Empty, she takes no water at 90° of heel. Say what shows it."
    )
    dry_at_90_deg: Statement | None = Field(
        default=None, description="What shows that, such as a report's number."
    )
    openings: tuple[Opening, ...] = Field(default=(), alias="opening")
    conditions: Conditions = Field(default=Conditions(), alias="condition")

    # Assessment. An empty list says that she has none; None, that it is not stated.
    load: Load | None = None
    mass_properties: MassProperties = MassProperties()
    tanks: tuple[Tank, ...] | None = Field(default=None, alias="tank")
    recesses: tuple[Recess, ...] | None = Field(default=None, alias="recess")
    top_weights: tuple[TopWeight, ...] | None = Field(default=None, alias="top_weight")
    offset_load: OffsetCalculation = OffsetCalculation()
    sails: Sails = Sails()
    multihull: Multihull = Multihull()
    declared: Declared = Declared()
    crew_test: CrewTest = CrewTest()
    sailing: Sailing = Sailing()
    buoyancy: Buoyancy = Buoyancy()
    yacht: Yacht = Yacht()

    @property
    def edition(self) -> Edition:
        return _STANDARDS.get(self.standard) or edition_under(self.standard, self.rulebook_copy)

    @property
    def later_edition(self) -> LaterEdition | None:
        """None where the text of her standard is built in."""
        return later_edition(self.standard)

    @property
    def file_model(self) -> type[Model]:
        """The keys that her file may hold."""
        return Boat

    @property
    def units(self) -> Units:
        """Those that her operator sees and types."""
        return METRIC

    @property
    def stated_beam_m(self) -> float | None:
        """None where her file need not give it, and `hull_beam_m` is only fit for a sketch."""
        return self.hull_beam_m

    @property
    def has_category(self) -> bool:
        return self.edition is not YACHT_EDITION

    @property
    def basis(self) -> str:
        """What she is tested for, in words."""
        if not self.has_category:
            return "the yacht rules"
        return f"{self.standard}, category {self.category}, option {self.option}"

    @model_validator(mode="before")
    @classmethod
    def _a_yacht_needs_no_category(cls, keys: object) -> object:
        if isinstance(keys, dict) and keys.get("standard") == YACHT_EDITION.name:
            return keys | NO_CATEGORY
        return keys

    @field_validator("standard")
    @classmethod
    def _is_built_in(cls, standard: str) -> str:
        if is_later_part_2(standard):
            raise ValueError(
                f'"{standard}" cannot be used, even with a rulebook: part 2 changed too much in '
                '2013. For sailing boats of 6 m and over there is only "ISO 12217-2:2002", which '
                "is superseded. Parts 1 and 3 do not apply to them"
            )
        if standard not in _STANDARDS and not later_edition(standard):
            if adopted := next((name for name in EDITIONS if standard.endswith(f" {name}")), None):
                raise ValueError(
                    f'we have not seen "{standard}". If its foreword says that it is ISO\'s text '
                    f'unchanged, write "{adopted}"'
                )
            known = ", ".join(f'"{name}"' for name in (*_STANDARDS, US_STANDARD))
            later = ", ".join(f'"{name}"' for name in USUAL_NAMES)
            raise ValueError(
                f'"{standard}" is not built in. Use one of {known}; or, with your own copy of '
                f"it, one of {later} or a national adoption"
            )
        return standard

    @model_validator(mode="after")
    def _rulebook_is_of_her_edition(self) -> Self:
        if self.rulebook_copy and not is_same_text(self.rulebook_copy.standard, self.standard):
            raise ValueError(
                f"rulebook: it is of {self.rulebook_copy.standard}, and her standard is "
                f"{self.standard}. Each edition needs a rulebook of its own"
            )
        return self

    @model_validator(mode="after")
    def _fits_its_edition(self) -> Self:
        if self.hull_length_m > _LONGEST_IN_ISO_M and self.has_category:
            raise ValueError(
                f"hull_length_m: ISO 12217 ends at {_LONGEST_IN_ISO_M:g} m, and this boat is "
                f"{self.hull_length_m:g} m. Check the length (in metres); or, for the yacht rules "
                f'alone, write standard = "{YACHT_EDITION.name}"'
            )
        refuse_denial("under_6_m_reason", self.under_6_m_reason)
        short_but_decked = bool(self.under_6_m_reason) and self.decking == "fully-enclosed"
        self.edition.check_length(self, allow_shorter=short_but_decked)
        self.edition.check_option(self)
        if self.hull_beam_m > self.hull_length_m:
            raise ValueError("hull_beam_m is more than hull_length_m. Give both in metres")
        return self

    @model_validator(mode="after")
    def _flotation_fits(self) -> Self:
        self.flotation.check_against(self, self.air_tanks)
        if self.weights and self.flotation.weight_mix:
            raise ValueError("weights and flotation.weight_mix both name the metal. Keep one")
        return self

    @model_validator(mode="after")
    def _openings_and_conditions_fit(self) -> Self:
        check_openings(self, self.openings)
        self.conditions.check_against(self)
        return self

    @model_validator(mode="after")
    def _assessment_tables_fit(self) -> Self:
        for table in (self.offset_load, self.crew_test, self.sailing, self.buoyancy):
            table.check_against(self)
        for recess in self.recesses or ():
            recess.check_against(self)
        self.yacht.check_against(self, self.tanks or ())
        if self.yacht.propulsion == "motor" and self.edition.options[self.option].sailing:
            raise ValueError('yacht.propulsion is "motor", but her option is for sailing boats')
        return self

    @model_validator(mode="after")
    def _crew_areas_are_aboard(self) -> Self:
        names = [area.name for area in self.crew_areas]
        for area in self.crew_areas:
            if names.count(area.name) > 1:
                raise ValueError(f"crew_area: two are named '{area.name}'. Rename one")
            if area.edge_m > self.hull_beam_m / 2:
                raise ValueError(
                    f"crew_area '{area.name}': edge_m is outside the hull. "
                    f"Measure it off the centreline: {self.hull_beam_m / 2:g} m at most"
                )
            if area.forward_m - area.aft_m > 2 * self.hull_length_m:
                raise ValueError(f"crew_area '{area.name}' is longer than the boat. Use metres")
        return self
