"""Every limit and test mass of one boat."""

from collections.abc import Sequence
from typing import Any

from protocols.assessment.superseded.limits import figures_by_topic
from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat
from protocols.catalogue import PROCEDURES
from protocols.cfr183.boat_queries import boat_queries
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.queries import with_reason
from protocols.rulebook.by_test import provisions_of
from protocols.rulebook.provision import Provision, distinct
from protocols.rulebook.standing import Standing

# Programs may count on these keys, whichever tests a boat has.
LIMITS_KEYS = (
    "heel_limit_deg",
    "freeboard_margin_m",
    "max_test_mass_kg",
    "swamped_stability_mass_kg",
    "swamped_buoyancy_mass_kg",
    "engine_replacement_mass_kg",
    "air_chambers_to_open",
)


def figures_by_test(boat: Boat) -> dict[str, list[Figure]]:
    """Keyed by each test's title."""
    return figures_by_topic(boat) | {
        procedure.title: procedure.figures(boat)
        for procedure in PROCEDURES.values()
        if procedure.applies(boat) and procedure.figures(boat)
    }


def figures_to_show(boat: Boat) -> dict[str, list[Figure]]:
    """No capacity is given, nor a weight that follows from one, while her file is queried."""
    groups = figures_by_test(boat)
    if not capacity_queries(boat):
        return groups
    withheld = {"value": None, "remark": "not known while her file is queried"}
    return {
        title: [f.model_copy(update=withheld) if f.unit in ("lb", "persons") else f for f in group]
        for title, group in groups.items()
    }


def limits_by_name(boat: Boat) -> dict[str, Any]:
    figures = [figure for group in figures_to_show(boat).values() for figure in group]
    values: dict[str, Any] = dict.fromkeys(LIMITS_KEYS)
    values |= {figure.name: figure.value for figure in figures}
    supplied = {each.name: each.supplied_source for each in figures if each.supplied_source}
    if boat.later_edition:
        values |= {"standard_caution": boat.edition.caution, "to_look_up": to_look_up(boat)}
    if queries := capacity_queries(boat):
        values["queries"] = queries
    return {**values, "supplied": supplied}


def capacity_queries(boat: Boat) -> list[str]:
    """Those still open. A US boat's capacity follows from her file, before any test is scored."""
    found = boat_queries(boat) if isinstance(boat, UsBoat) else ()
    return [
        query.text
        + f" If it is right, say why under [explained] as {query.key}." * query.explainable
        for query in found
        if with_reason(query, boat).is_open
    ]


def provisions_of_tests(boat: Boat, tests: Sequence[str] = ()) -> list[Provision]:
    """With no test named, of all that she needs or has figures for."""
    offered = {name: each for name, each in PROCEDURES.items() if each.applies(boat)}
    for name in tests:
        if name not in offered:
            raise InputError(f"--test: she has no test '{name}'. Hers are: {', '.join(offered)}.")
    names = tests or [
        n for n, each in offered.items() if each.is_required(boat) or each.figures(boat)
    ]
    return distinct(provision for name in names for provision in provisions_of(boat, name))


def to_look_up(boat: Boat) -> list[str]:
    """The rules of her tests that are not yet confirmed for a later edition."""
    wanted = Standing(boat, provisions_of_tests(boat)).to_look_up if boat.later_edition else []
    return [provision.heading for provision in wanted]


def check_boat(boat: Boat) -> None:
    """Refuse a supplied figure that is looser than the edition's, or that nothing would use."""
    figures = [figure for group in figures_by_test(boat).values() for figure in group]
    used = {figure.name for figure in figures if figure.supplied_source}
    for name in boat.supplied.keys() - used:
        raise InputError(
            f"supplied.{name}: no test of this boat takes such a figure. "
            "`heelrig limits --json` gives the names of those that it has."
        )
