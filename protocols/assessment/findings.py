"""Checks that say for themselves why they fail, or what would complete them."""

from protocols.assessment.wanted import Place, asking
from protocols.figures import Figure
from protocols.results import Check, Finding, Relation
from protocols.units import format_value

_MUST_BE: dict[Relation, str] = {"<": "under", "<=": "at most", ">": "over", ">=": "at least"}


def lacking(name: str, clause: str, words: str) -> Finding:
    return Finding(Check.declared(name, clause, None), words)


def compared(
    name: str,
    clause: str,
    value: float | None,
    relation: Relation,
    limit: float | None,
    unit: str = "",
    *,
    needs: str = "",
) -> Finding:
    """`needs` says what would supply the value or the limit, should either be None."""
    check = Check.compare(name, clause, value, relation, limit, unit)
    if check.verdict == "incomplete":
        return Finding(check, needs or f"{name} is not known.")
    must = f"{_MUST_BE[relation]} {format_value(limit, unit)}"
    return Finding(check, f"{name} is {format_value(value, unit)}, and must be {must}.")


def declared(name: str, clause: str, met: bool | None, table: Place | str, key: str) -> Finding:
    """The user's own word, given as a yes or a no at that place in the boat file."""
    path = (*Place.of(table).path, key)
    words: str = asking(f"Confirm that {name[0].lower()}{name[1:]}.", path, name)
    if met is False:
        words = f"The boat file denies that {name[0].lower()}{name[1:]}."
    return Finding(Check.declared(name, clause, met), words)


def figure(label: str, clause: str, value: float | None, unit: str = "") -> Figure:
    """A line of the working."""
    name = "_".join("".join(c if c.isalnum() else " " for c in label.lower()).split())
    remark = "not known" if value is None else ""
    return Figure(name=name, label=label, clause=clause, value=value, unit=unit, remark=remark)
