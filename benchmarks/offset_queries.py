"""How often is an honest offset-load sheet queried? On a fleet of simulated tests.

    python -m benchmarks.offset_queries FLEET.jsonl [--half odd] [--show]

Each boat is scored twice: with the weights' heights in the sheet, and without.
"""

import argparse
import json
from pathlib import Path
from typing import Any

from protocols.boat.boat import Boat, Supplied
from protocols.offset_load.limits import limits_for
from protocols.offset_load.misfits import misfits
from protocols.offset_load.step import Step


def boat_of(record: dict[str, Any]) -> Boat:
    """Unchecked, since the fleet applies part 1 to boats under 6 m too."""
    margin_m = record["freeboard_required_m"]
    return Boat.model_construct(
        name=record["id"],
        category="D",
        option=4,
        decking="open" if record["heel_limit_deg"] is None else "fully-enclosed",
        crew_limit=max(round(sum(step["mass_kg"] for step in record["steps"]) / 98), 1),
        hull_length_m=record["hull_length_m"],
        hull_beam_m=record["beam_m"],
        light_craft_mass_kg=record["mass_kg"],
        supplied={"freeboard_margin_m": Supplied(value=max(margin_m or 0, 0.01), source="fleet")},
    )


def steps_of(record: dict[str, Any], with_heights: bool) -> list[Step]:
    steps, total_kg, across_kgm, up_kgm = [], 0.0, 0.0, 0.0
    for each in record["steps"]:
        total_kg += each["mass_kg"]
        across_kgm += each["mass_kg"] * each["lever_m"]
        up_kgm += each["mass_kg"] * each["height_m"]
        steps.append(
            Step(
                phase="heel",
                side="starboard",
                total_mass_kg=total_kg,
                lever_m=across_kgm / total_kg,
                height_m=up_kgm / total_kg if with_heights else None,
                heel_deg=each["heel_deg"],
                freeboard_m=each["freeboard_m"],
            )
        )
    return steps


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("fleet", type=Path)
    parser.add_argument("--half", choices=["even", "odd"], help="of the lines: even to tune on")
    parser.add_argument("--show", action="store_true", help="print each query")
    options = parser.parse_args()
    lines = options.fleet.read_text("utf-8").splitlines()
    lines = lines[options.half == "odd" :: 2] if options.half else lines
    records = [record for record in map(json.loads, lines) if record["steps"]]
    for with_heights in (True, False):
        queried = 0
        for record in records:
            found = list(misfits(limits_for(boat_of(record)), steps_of(record, with_heights)))
            queried += bool(found)
            if found and options.show:
                print(record["id"], record["family"], found[0].text)
        heights = "with" if with_heights else "without"
        print(f"{heights} heights: {queried} of {len(records)}, {queried / len(records):.1%}")


if __name__ == "__main__":
    main()
