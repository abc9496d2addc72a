"""A blank flotation sheet: a row for each line of the checklist and each swamping."""

from protocols.flotation.findings import checklist, conditions, runs_of
from protocols.flotation.limits import Limits

# The alternatives that few use. With them, the sheet would be too wide to write on.
RARE_COLUMNS = (
    "without_outboard",
    "weighed_in",
    "lever_m",
    "hold_s",
    "stern_freeboard_m",
    "persons_dry",
    "can_be_bailed",
    "earlier_s",
    "earlier_heel_deg",
    "earlier_trim_deg",
    "earlier_stern_freeboard_m",
)


def blank_rows(limits: Limits) -> list[dict[str, str]]:
    rows = []
    for without_outboard in conditions(limits):
        condition = {"without_outboard": "yes"} if without_outboard else {}
        for item, (words, _) in checklist(without_outboard).items():
            rows.append({"phase": "preparation", "item": item, "note": words} | condition)
        for run in runs_of(limits.phases, without_outboard):
            row = {"phase": run.phase, "position": run.position or ""} | condition
            if run.phase == "one-person":
                row["can_be_bailed"] = ""
            rows.append(row)
    return rows
