"""Inclinings and weighings of random boats. A slip must not pass with a wrong GM or mass."""

from collections.abc import Sequence
from math import radians, tan
from pathlib import Path
from random import Random

from benchmarks.slip_sources import Case, Outcome, Row, Source, Unrevealable
from benchmarks.slip_sources.afloat import attitude, boat_file, drawn, read
from daq.inputs.sheets import read_sheet
from daq.inputs.toml_files import read_boat
from firmware_sim.design import Weight
from protocols.inclining.stability import stability
from protocols.weighing.scoring import weighed

WEIGHTS_MOVED = (0, 1, 2, 1, 0, -1, -2, -1, 0)


def inclining(random: Random) -> Case | None:
    if (design := drawn(random, 5, 24)) is None:
        return None
    deck = design.gunwale("starboard", design.own_weight.station_m)
    span_m, trial_kg = round(1.6 * deck.offset_m, 2), 0.01 * design.loaded_mass_kg

    def heel_deg(weight_kg: float, moved: int) -> float:
        together = Weight(4 * weight_kg, moved * span_m / 4, deck.height_m, deck.station_m)
        afloat = attitude(design, [together])
        return afloat.heel_deg if afloat else 90

    trial_deg = heel_deg(trial_kg, 2) - heel_deg(trial_kg, 0)
    weight_kg = round(trial_kg * random.uniform(1.8, 3.5) / trial_deg)
    if not 0 < weight_kg < 0.04 * design.loaded_mass_kg:
        return None
    heels_deg = {moved: heel_deg(weight_kg, moved) for moved in set(WEIGHTS_MOVED)}
    pendulum_m = round(random.uniform(1.2, 2.2), 2)
    rows: list[dict[str, object]] = [
        {
            "moment_kgm": round(moved * weight_kg * span_m, 1),
            "heel_deg": read(random, heels_deg[moved], 0.02, 2),
            "pendulum_1_mm": read(
                random, 1000 * pendulum_m * tan(radians(heels_deg[moved])), 0.5, 0
            ),
        }
        for moved in WEIGHTS_MOVED
    ]
    rows[0] |= {
        "pendulum_1_length_m": pendulum_m,
        "displacement_kg": round(design.loaded_mass_kg * random.gauss(1, 0.01)) + 4 * weight_kg,
        "weights_kg": 4 * weight_kg,
    }
    return Case(boat_file(design), {"inclining.csv": rows})


def weighing(random: Random) -> Case | None:
    if (design := drawn(random, 3, 24)) is None:
        return None
    length_m, centre_m = design.lines.length_m, design.own_weight.station_m
    fuel_kg = round(design.light_craft_mass_kg * random.uniform(0.01, 0.08))
    aft_m, forward_m, tank_m = (round(share * length_m, 2) for share in (0.15, 0.7, 0.2))
    moment_kgm = design.light_craft_mass_kg * (centre_m - aft_m) + fuel_kg * (tank_m - aft_m)
    forward_kg = moment_kgm / (forward_m - aft_m)
    aft_kg = design.light_craft_mass_kg + fuel_kg - forward_kg
    whole = {"supports": 2, "hangs_free": True, "corrections_listed": True}
    rows: list[Row] = []
    for item, load_kg, station_m in (("Aft", aft_kg, aft_m), ("Forward", forward_kg, forward_m)):
        tare_kg = random.randrange(3, 15)
        gross = read(random, load_kg + tare_kg, 0.005 * load_kg, 0)
        row = {"counts_as": "support", "item": item, "gross_kg": gross, "tare_kg": tare_kg}
        rows.append(row | {"station_m": station_m} | ({} if rows else whole))
    rows.append({"counts_as": "deduct", "item": "Fuel", "gross_kg": fuel_kg, "station_m": tank_m})
    return Case(boat_file(design), {"weighing.csv": rows})


def measured(boat: Path, sheets: Sequence[Path]) -> Outcome:
    sheet = read_sheet(sheets[0], read_boat(boat))
    result = sheet.score()
    if result.test == "weighing":
        found = weight.mass_kg if (weight := weighed(sheet.steps)) else None
    else:
        found = inclined.gm_m if (inclined := stability(sheet.steps)) else None
    return Outcome(result.verdict, [query.text for query in result.open_queries], found)


SOURCES = [
    Source(
        "inclining",
        inclining,
        unrevealable=[
            Unrevealable(
                "displacement_kg",
                "A mass as inclined that is wrong, but lies between her empty and loaded masses.",
                lambda case, slip: 0.5 < slip.written / slip.right < 2.5,
            )
        ],
        judge=measured,
        found_share=0.05,
    ),
    Source("weighing", weighing, judge=measured, found_share=0.04),
]
