"""Figures of the boat file, her curves and her tests that cannot all be true.

Each tolerance is ours, and is wide enough for honest work. The manual lists them.
"""

from protocols.assessment.evidence import Evidence
from protocols.assessment.model import Section
from protocols.assessment.queries import (
    conditions,
    crew,
    curves,
    loads,
    measured,
    openings,
    ranges,
    recesses,
    sails,
    superseded,
    yacht,
)
from protocols.assessment.queries.papers import Papers
from protocols.assessment.wanted import Wanted
from protocols.boat.boat import Boat
from protocols.queries import FIGURES_AGREE, with_queries
from protocols.results import Check

KEY = "queries"
CHECKED_AGAINST = measured.TESTS
_TOPICS = (
    *(curves, measured, openings, conditions, loads, crew, recesses),
    *(sails, ranges, yacht, superseded),
)


def section(boat: Boat, evidence: Evidence, rule_set: str | None) -> Section | None:
    """It stands first in every attempt. None where there is nothing to query."""
    papers = Papers.of(boat, evidence, by_yacht_rules=rule_set is not None)
    found = {query.name: query for topic in _TOPICS for query in topic.queries(papers)}
    if not found:
        return None
    title, summary = "Figures that disagree", "Each is explained."
    empty = Section(test=KEY, title=title, clause="", verdict="pass", summary=summary)
    result = with_queries(empty, boat, (), found.values())
    wanted = tuple(
        Wanted(path=("explained", query.key), question=query.text)
        for query in result.open_queries
        if query.explainable
    )
    checks = result.checks or (Check.declared(f"{FIGURES_AGREE}, as explained", "", True),)
    basis = "calculated" if result.open_queries else "declared"
    return Section(**dict(result) | {"wanted": wanted, "checks": checks, "basis": basis})
