"""The kinds of finding that these tests share."""

from protocols.figures import Figure
from protocols.results import Check, Finding, Relation, Verdict
from protocols.units import format_value


def confirmed(name: str, clause: str, is_met: bool | None, what: str) -> Finding:
    """A condition of the test. Without it the test proves nothing, for her or against her."""
    check = Check.declared(name, clause, is_met or None)
    return Finding(check, f"Nobody has confirmed that {what}.")


def against(
    name: str,
    value: float | None,
    relation: Relation,
    limit: Figure,
    *,
    otherwise: Verdict = "fail",
    uncertainty: float | None = None,
) -> Finding:
    check = Check.compare(
        name,
        limit.clause,
        value,
        relation,
        limit.value,
        limit.unit,
        uncertainty=uncertainty,
        supplied_source=limit.supplied_source,
        otherwise=otherwise,
    )
    if limit.value is None:
        return Finding(check, f"{name} cannot be judged: {limit.text}.")
    must = (
        f"{'at least' if relation == '>=' else 'at most'} {format_value(limit.value, limit.unit)}"
    )
    found = "blank" if value is None else format_value(value, limit.unit)
    return Finding(check, f"{name} is {found}, and must be {must}.")
