"""An edition and its rules, made from the fields that they had. Today their figures are constants.

`dataclasses.replace` passes today's fields, `constants` among them, beside the old ones it changes.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace

from heelrig_compat.members import KEPT, give_members, given_or, require
from protocols.editions import EDITIONS, downflooding, flotation, offset_load, wind_heel
from protocols.editions.assessment import AssessmentRules
from protocols.editions.constants import Constant, Constants
from protocols.editions.downflooding import DownfloodingRules, Heights
from protocols.editions.edition import Edition, Option
from protocols.editions.flotation import FlotationRules
from protocols.editions.flotation_constants import LOAD
from protocols.editions.offset_load import OffsetLoadRules
from protocols.editions.wind_heel import WindHeelRules
from protocols.particulars import Particulars

Init = Callable[..., None]
Formula = Callable[[Particulars], float | None]


def _with(constants: Constants, **values: float | None) -> Constants:
    changed = (
        replace(constants.get(name) or Constant(name, name, "", None), value=value)
        for name, value in values.items()
        if value is not KEPT
    )
    return Constants(*constants.values(), *changed)


def edition(
    init: Init,
    self: Edition,
    name: str,
    least_length_m: float,
    greatest_length_m: float,
    options: Mapping[int, Option],
    offset_load: OffsetLoadRules | None,
    flotation: FlotationRules | None = None,
    downflooding: DownfloodingRules | None = None,
    wind_heel: WindHeelRules | None = None,
    gunwale_load_below_kg: float = KEPT,
    heel_formula_deg: Formula = KEPT,
    caution: str = "",
    *,
    assessment: AssessmentRules | None = None,
    other_constants: Constants = KEPT,
) -> None:
    """The name said how it was assessed."""
    namesake = EDITIONS.get(name)
    init(
        self,
        name,
        least_length_m,
        greatest_length_m,
        options,
        offset_load,
        flotation,
        downflooding,
        wind_heel,
        assessment=namesake.assessment if namesake else assessment,
        other_constants=_with(
            given_or(other_constants, Constants()), gunwale_load_below_kg=gunwale_load_below_kg
        ),
        caution=caution,
    )
    give_members(self, heel_formula_deg=heel_formula_deg)


def offset_load_rules(
    init: Init,
    self: OffsetLoadRules,
    general_clause: str,
    procedure_clause: str,
    increment_clause: str,
    observers_clause: str,
    heel_clause: str,
    freeboard_clause: str,
    heel_limit_deg: Formula = KEPT,
    freeboard_margin_m: Formula = KEPT,
    heaviest_set_kg: float = KEPT,
    allows_groups: bool = False,
    allows_iso_6185_waiver: bool = False,
    allows_lighter_persons: bool = False,
    *,
    constants: Constants = KEPT,
    waives_heel_in_open_d: bool = False,
    cockpit_is_crew_area: bool = False,
    open_boat_is_crew_area: bool = False,
) -> None:
    if constants is KEPT:
        require(heel_limit_deg=heel_limit_deg, freeboard_margin_m=freeboard_margin_m)
        constants = offset_load.PART1_2009.constants  # for its masses, which were the defaults
    init(
        self,
        general_clause,
        procedure_clause,
        increment_clause,
        observers_clause,
        heel_clause,
        freeboard_clause,
        constants=_with(constants, heaviest_set_kg=heaviest_set_kg),
        waives_heel_in_open_d=waives_heel_in_open_d,
        allows_groups=allows_groups,
        allows_iso_6185_waiver=allows_iso_6185_waiver,
        allows_lighter_persons=allows_lighter_persons,
        cockpit_is_crew_area=cockpit_is_crew_area,
        open_boat_is_crew_area=open_boat_is_crew_area,
    )
    give_members(self, heel_limit_deg=heel_limit_deg, freeboard_margin_m=freeboard_margin_m)


def flotation_rules(
    init: Init,
    self: FlotationRules,
    annex: str,
    elements_annex: str,
    load_clause: str,
    afloat_clause: str,
    waiver_clause: str,
    has_tables: bool = False,
    heel_relation: str = "<",
    basic_options: tuple[int, ...] = (),
    basic_in_d_options: tuple[int, ...] = (),
    one_person_below_m: float = KEPT,
    one_person_clause: str = "",
    *,
    constants: Constants = KEPT,
    waiver_load_share: float = 0,
) -> None:
    """The only tables were those of 2013, and they served for basic flotation too."""
    if one_person_below_m is KEPT and constants is not KEPT:
        one_person_below_m = constants.given("one_person_below_m") or 0
    printed = flotation.from_worksheets(annex, elements_annex)
    if has_tables:
        basic = (replace(each, name=f"basic_{each.name}") for each in LOAD)
        printed = [*flotation.PART1_2013.constants.values(), *basic]
    init(
        self,
        annex,
        elements_annex,
        load_clause,
        afloat_clause,
        waiver_clause,
        constants=_with(Constants(*printed), one_person_below_m=one_person_below_m),
        has_tables=has_tables,
        heel_relation=heel_relation,
        basic_options=basic_options,
        basic_in_d_options=basic_in_d_options,
        one_person_clause=one_person_clause,
        waiver_load_share=waiver_load_share,
    )


def downflooding_rules(
    init: Init,
    self: DownfloodingRules,
    test_clause: str,
    requirement_clause: str,
    waiver_clause: str,
    heights: Mapping[tuple[int, str], Heights] = KEPT,
    flotation_factors: Mapping[int, float] = KEPT,
    bow_options: tuple[int, ...] = KEPT,
    outboard_options: tuple[int, ...] = KEPT,
    extra_load_options: tuple[int, ...] = KEPT,
    dry_at_90_options: tuple[int, ...] = KEPT,
    small_openings_item: str = "d",
    has_annex_text: bool = False,
    starting_clause: str = "",
    *,
    constants: Constants = KEPT,
) -> None:
    clauses = (test_clause, requirement_clause, waiver_clause)
    options = {
        "bow_options": bow_options,
        "extra_load_options": extra_load_options,
        "dry_at_90_options": dry_at_90_options,
    }
    if constants is not KEPT:
        before = replace(downflooding.PART1_2013, constants=constants)
        heights = given_or(heights, before.heights)
        flotation_factors = given_or(flotation_factors, before.flotation_factors)
        outboard_options = given_or(outboard_options, before.outboard_options)
    require(heights=heights, flotation_factors=flotation_factors, outboard_options=outboard_options)
    require(**options)
    init(
        self,
        *clauses,
        constants=downflooding.constants_for(
            requirement_clause, heights, flotation_factors, outboard_options, starting_clause
        ),
        small_openings_item=small_openings_item,
        has_annex_text=has_annex_text,
        starting_clause=starting_clause,
        **options,
    )


def wind_heel_rules(
    init: Init,
    self: WindHeelRules,
    scope_clause: str,
    moment_clause: str,
    limit_clause: str,
    windage_share: float = KEPT,
    windage_length: str = KEPT,
    heel_share: float = KEPT,
    downflooding_share: float | None = KEPT,
    loaded_condition: str = KEPT,
    loaded_above_mass_ratio: float | None = None,
    has_lever_formula: bool = False,
    *,
    constants: Constants = KEPT,
) -> None:
    require(windage_length=windage_length, loaded_condition=loaded_condition)
    if constants is KEPT:
        require(
            windage_share=windage_share,
            heel_share=heel_share,
            downflooding_share=downflooding_share,
        )
        constants = wind_heel.PART1_2013.constants  # for its winds, which every edition had
    init(
        self,
        scope_clause,
        moment_clause,
        limit_clause,
        constants=_with(
            constants,
            windage_share=windage_share,
            wind_heel_share=heel_share,
            wind_downflooding_share=downflooding_share,
        ),
        windage_length=windage_length,
        loaded_condition=loaded_condition,
        loaded_above_mass_ratio=loaded_above_mass_ratio,
        has_lever_formula=has_lever_formula,
    )
