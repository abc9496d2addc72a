"""Functions and classes that take other arguments today, and how to tell an old call of each.

Today's own calls are tested too, so the tests are quick and import nothing.
"""

import sys
from collections.abc import Callable, Mapping
from inspect import signature
from typing import Any, NamedTuple

Arguments = tuple[Any, ...]  # those of a class begin with the new object
Keywords = Mapping[str, Any]
Test = Callable[[Arguments, Keywords], bool]


class OldCall(NamedTuple):
    adapter: str  # is given today's function or `__init__`, and then the old arguments
    is_old: Test


def _call(adapter: str, is_old: Test) -> OldCall:
    return OldCall(f"heelrig_compat.{adapter}", is_old)


def _names(old_keywords: str, or_more_than: int = sys.maxsize) -> Test:
    """It has one of those keywords, or more arguments by position than today's calls have."""
    old = frozenset(old_keywords.split())
    return lambda args, keywords: len(args) > or_more_than or not old.isdisjoint(keywords)


def _lacks(keyword: str, and_fewer_than: int) -> Test:
    return lambda args, keywords: len(args) < and_fewer_than and keyword not in keywords


def _is_old_edition(args: Arguments, keywords: Keywords) -> bool:
    if _names("gunwale_load_below_kg heel_formula_deg", or_more_than=1)(args, keywords):
        return True
    return "assessment" not in keywords and keywords.get("name", "").startswith("ISO")


def _is_old_flotation(args: Arguments, keywords: Keywords) -> bool:
    if "constants" not in keywords or "one_person_below_m" in keywords:
        return True
    # `replace` has switched the tables on or off, and the constants must follow.
    return bool(keywords.get("has_tables")) != ("inboard_share" in keywords["constants"])


def _is_old_assessor(args: Arguments, keywords: Keywords) -> bool:
    """Its function took the evidence as well as the boat."""
    if len(args) < 2:
        return "attempts" in keywords
    try:
        signature(args[1]).bind("boat", "evidence")
    except TypeError:
        return False
    return True


def _may_have_own_assessor(args: Arguments, keywords: Keywords) -> bool:
    return "heelrig_compat.assessment" in sys.modules


def _is_old_forecast(args: Arguments, keywords: Keywords) -> bool:
    return "fold_risk" in keywords or _lacks("brink_deg", and_fewer_than=9)(args, keywords)


def _is_old_export(args: Arguments, keywords: Keywords) -> bool:
    has_plain_pairs = len(args) > 1 and not all(hasattr(c, "meaning") for c in args[1].values())
    return has_plain_pairs or _names("columns read_time_s needs_time")(args, keywords)


# By module, and then by name.
OLD_CALLS = {
    "daq.verifying.answers": {
        "fault_in": _call("service:fault_in", _lacks("readings", and_fewer_than=3))
    },
    "protocols.assessment.assessors": {
        "Assessor": _call("assessment:assessor", _is_old_assessor),
        "assess": _call("assessment:assess", _may_have_own_assessor),
    },
    "protocols.editions.downflooding": {
        "DownfloodingRules": _call(
            "editions:downflooding_rules",
            _names("heights flotation_factors outboard_options", or_more_than=1),
        )
    },
    "protocols.editions.edition": {"Edition": _call("editions:edition", _is_old_edition)},
    "protocols.editions.flotation": {
        "FlotationRules": _call("editions:flotation_rules", _is_old_flotation)
    },
    "protocols.editions.offset_load": {
        "OffsetLoadRules": _call(
            "editions:offset_load_rules",
            _names("heel_limit_deg freeboard_margin_m heaviest_set_kg", or_more_than=1),
        )
    },
    "protocols.editions.wind_heel": {
        "WindHeelRules": _call(
            "editions:wind_heel_rules",
            _names("windage_share heel_share downflooding_share", or_more_than=1),
        )
    },
    "protocols.offset_load.choosing": {
        "add_prompt": _call("prompts:add_prompt", _lacks("counsel", and_fewer_than=3))
    },
    "protocols.offset_load.criteria": {
        "Criterion": _call(
            "procedures:criterion", _names("relation value uncertainty is_obvious", or_more_than=3)
        )
    },
    "protocols.offset_load.measuring": {
        "measure_prompt": _call("prompts:measure_prompt", _lacks("advice", and_fewer_than=3)),
        "repeat_prompt": _call(
            "prompts:repeat_prompt", lambda args, keywords: len(args) + len(keywords) == 1
        ),
    },
    "protocols.procedure.lots": {"lot_prompt": _call("prompts:lot_prompt", _names("needed_kg"))},
    "protocols.sailing.common": {
        "observed": _call("procedures:observed", _names("column")),
        "confirmed": _call("procedures:confirmed", _names("column")),
    },
    "protocols.warning.forecast": {"Forecast": _call("warning:forecast", _is_old_forecast)},
    "sensors.formats.exports": {"Export": _call("sensors:export", _is_old_export)},
    "sensors.formats.nmea.decoder": {
        "NmeaDecoder": _call("sensors:nmea_decoder", _names("sources", or_more_than=2))
    },
    "sensors.links.wire": {"Wire": _call("sensors:wire", _lacks("is_urgent", and_fewer_than=5))},
}
