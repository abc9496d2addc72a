"""The editions of 2015 and 2022. We lack their texts, so each starts from the nearest that we have.

What is said here to have changed comes from forewords, contents pages and third parties. It
decides what the user is asked first, and never what a boat is scored on.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from protocols.editions import part1_2013, part3_2009
from protocols.editions.edition import Edition

# Such as EN ISO 12217-1:2017, NEN-EN-ISO 12217-3:2017 en, DIN EN ISO 12217-1:2018-02.
_NAME = re.compile(
    r"""(?P<bodies>(?:[^\W\d_]{1,6}[ ./-]{0,2}){0,4}?)ISO[ -]?12217
    \ ?(?:[-.]|part)\ ?(?P<part>[123])
    \ ?[-:/(\ ]\ ?(?:[^\W\d_]+\ )?(?P<year>20\d\d)(?:[-\ ]\d\d){0,2}\)?
    (?:[-:\ ]{0,3}\(?[a-z]{1,2}\)?)?""",
    re.VERBOSE | re.IGNORECASE,
)
# Its year does not tell its edition.
_DRAFT = re.compile(r"\b(?:[fo]?pr ?EN|draft|F?DIS\b)|^E DIN", re.IGNORECASE)
_DASHES = re.compile("[\u2010-\u2015\u2212]")
_LAST_ADOPTION = 2029  # a later year would more likely be a later edition


@dataclass(frozen=True)
class LaterEdition:
    name: str  # ISO's
    nearest: Edition
    changes: Mapping[str, str]  # what is known, by the name of a provision or the start of it
    new_clauses: Mapping[str, str]  # the names of provisions, and the clause of each
    caveat: str = ""

    def change_to(self, provision: str) -> str:
        """Empty where none is known."""
        found = (words for key, words in self.changes.items() if provision.startswith(key))
        return next(found, "")


_WIND = "The wind formulas and the test's scope were revised in 2015."
_LOADING = "The loading conditions were amended in 2015."
_RECESS = "The coefficients were corrected in 2015."
_LOAD_TEST = "F.4 and Table F.5 were amended in 2015."
_PART1_2015 = LaterEdition(
    name="ISO 12217-1:2015",
    nearest=part1_2013.EDITION,
    changes={
        "outboard_height": "In 2015 the lower height was extended to option 6.",
        **dict.fromkeys(("wind_formula", "wind_scope", "least_windage", "assessed_waves"), _WIND),
        **dict.fromkeys(("recess_waterplane", "recess_outline"), _RECESS),
        "assessed_recesses": "The recess retention level (3.5.9) was amended in 2015.",
        **dict.fromkeys(("swamped_load", "afloat"), _LOAD_TEST),
        **dict.fromkeys(("category", "wind_speed"), "7.2 and Table 6 were amended in 2015."),
        **dict.fromkeys(("maximum_load", "wind_loading", "least_crew", "arrival"), _LOADING),
        "assessed_loading": _LOADING,
    },
    new_clauses={"added_to_load_test": "F.4.4"},
)
_PART3_2015 = LaterEdition(
    name="ISO 12217-3:2015",
    nearest=part3_2009.EDITION,
    changes={"option": "The edition of 2015 has requirements that ours lacks."},
    new_clauses={
        "habitable_multihulls": "6.2",
        "recess_size": "6.4",
        "heel_due_to_wind": "6.6",
        "removal_of_water": "6.10",
    },
    caveat="Its clauses are numbered otherwise than ours. In 2015, downflooding is 6.3, offset "
    "load and gunwale load 6.5, flotation 6.7 and 6.8, and capsize recovery 6.9.",
)
_EDITIONS = {
    (1, 2015): _PART1_2015,
    (3, 2015): _PART3_2015,
    (1, 2022): replace(
        _PART1_2015,
        name="ISO 12217-1:2022",
        caveat="We do not know what changed in 2022, so begin with its foreword.",
    ),
    (3, 2022): replace(
        _PART3_2015,
        name="ISO 12217-3:2022",
        changes={
            **_PART3_2015.changes,
            **dict.fromkeys(
                ("maximum_load", "assessed_loading"),
                "In 2022 the allowance for optional equipment moved from the maximum load to the "
                "maximum load condition.",
            ),
        },
    ),
}
USUAL_NAMES = tuple(
    name.format(part)
    for part in (1, 3)
    for name in ("EN ISO 12217-{}:2017", "ISO 12217-{}:2015", "ISO 12217-{}:2022")
)


def _parsed(standard: str) -> re.Match[str] | None:
    return _NAME.fullmatch(" ".join(_DASHES.sub("-", standard).split()))


def is_later_part_2(standard: str) -> bool:
    found = _parsed(standard)
    return found is not None and found["part"] == "2" and int(found["year"]) >= 2013


def is_same_text(standard: str, other: str) -> bool:
    """Whether a copy of the one is known to serve for the other."""
    if later_edition(standard) is not later_edition(other):
        return False
    return _text_of(standard) == _text_of(other)


def _text_of(standard: str) -> tuple[str, int] | None:
    """None for ISO's own text. A body may adopt an edition years after the next has appeared."""
    found = _parsed(standard)
    if found is None or not found["bodies"]:
        return None
    bodies, year = re.findall(r"[^\W\d_]+", found["bodies"].upper()), int(found["year"])
    is_known = 2017 <= year < 2022 or (found["part"] == "3" and year >= 2025)
    return None if bodies[-1].endswith("EN") and is_known else ("".join(bodies), year)


@lru_cache(maxsize=64)
def later_edition(standard: str) -> LaterEdition | None:
    """An adoption bears its own year, and is of the last ISO edition before it."""
    found = _parsed(standard)
    if found is None or _DRAFT.search(standard):
        return None
    year = int(found["year"])
    if found["bodies"] and 2015 <= year <= _LAST_ADOPTION:
        year = 2015 if year < 2022 else 2022
    return _EDITIONS.get((int(found["part"]), year))
