"""Flotation, air-tank and downflooding sheets of simulated boats, read with tape and level."""

from dataclasses import replace
from itertools import pairwise
from math import ceil, dist, exp
from random import Random

from benchmarks.slip_sources import Case, Row, Slip, Source, Tolerance, Unrevealable
from firmware_sim.design import SIGNS, FloodPoint, Side, Weight
from firmware_sim.loaded_boats import DOWNFLOODING_BOATS
from firmware_sim.statics import Attitude, curve_for
from firmware_sim.swamped_boats import SWAMPED_BOATS
from firmware_sim.swamped_design import SideTanks, SwampedDesign
from firmware_sim.toml_text import toml_keys

SHEET = "sheet.csv"
STEEL = 1.151
LEVEL_DEG = 8  # what the simulated surveyor still calls level
_SIDES: tuple[Side, ...] = ("port", "port", "starboard", "starboard")
_ENDS = ("aft", "forward", "forward", "aft")
_TANK_LINES = ("robust", "drain", "label")
_NOT_FITTED = ("inflated-bag", "foam")
_TICKS = ("light-craft", "fuel-tanks", "drains", "air", "voids")


def _swamped_design(random: Random) -> SwampedDesign:
    """Sound, or tender with her flotation low and inboard, or short of it aft."""
    sound = SideTanks(random.uniform(0.3, 0.45), random.uniform(0.5, 0.65))
    tender = SideTanks(0.4, 0.6, random.uniform(0.1, 0.25), reach=random.uniform(0.27, 0.36))
    short_aft = SideTanks(0.3, 0.6, aft_loss_per_s=random.uniform(0.0008, 0.0016))
    return replace(
        SWAMPED_BOATS["passes"],
        tanks=random.choice([sound, tender, short_aft]),
        gravity_height_m=random.uniform(0.22, 0.32),
        gravity_offset_m=random.gauss(0, 0.008),
    )


def _afloat(design: SwampedDesign, weight: Weight, from_deg: float) -> Attitude | None:
    curve = curve_for(design, [weight], hull=design.flotation(swamped_s=300))
    heel_deg = curve.balance_deg(from_deg) if curve else None
    return curve.attitude(heel_deg) if curve and heel_deg is not None else None


def _gunwale_m(design: SwampedDesign, afloat: Attitude) -> tuple[float, float]:
    """The dry length and the whole, in short straight pieces."""
    stations_m = [design.lines.length_m * number / 40 for number in range(41)]
    dry_m = whole_m = 0.0
    for side in SIGNS:
        sheer = [design.gunwale(side, station_m) for station_m in stations_m]
        transom = [replace(sheer[0], offset_m=sheer[0].offset_m * n / 8) for n in range(8)]
        points = [*transom, *sheer]
        for start, end in pairwise(points):
            length_m = dist(*((p.station_m, p.offset_m, p.height_m) for p in (start, end)))
            whole_m += length_m
            dry_m += length_m * sum(afloat.height_over_water_m(p) > 0 for p in (start, end)) / 2
    return dry_m, whole_m


def _swamping(random: Random, immersed_kg: float) -> dict[str, object]:
    return {
        "mass_kg": ceil(STEEL * immersed_kg * random.uniform(1, 1.08) * 10) / 10,
        "material": "steel",
        "equalized": True,
        "wait_s": random.randint(300, 330),
    }


def flotation(random: Random) -> Case | None:
    design, looks_twice = _swamped_design(random), random.random() < 0.5
    length_m, crew = design.lines.length_m, design.crew_limit
    ready = {"phase": "preparation", "done": True}
    rows: list[Row] = [
        *(ready | {"item": item} for item in _TICKS),
        ready | {"item": "stores", "mass_kg": round(random.uniform(15, 16.5), 1)},
        ready | {"item": "engine", "mass_kg": random.randint(150, 162)},
        ready | {"item": "chambers", "count": 1},
    ]
    for side, end in zip(_SIDES, _ENDS, strict=True):
        at = design.gunwale(side, length_m * (1 if end == "aft" else 2) / 3)
        weight = Weight(6 * crew, at.offset_m, at.height_m, at.station_m)
        if (afloat := _afloat(design, weight, 20 * SIGNS[side])) is None:
            return None
        # Trapped air and slopping water make no two swampings of a real boat alike.
        heel_deg = afloat.heel_deg * random.gauss(1, 0.02) + random.gauss(0, 0.5)
        row = {"phase": "stability", "position": f"{side}-{end}", **_swamping(random, 6 * crew)}
        row["heel_deg"] = round(heel_deg + random.gauss(0, 0.2), 1)
        if looks_twice:
            row["earlier_heel_deg"] = round(heel_deg + random.gauss(0, 0.2), 1)
        rows.append(row)

    load_kg = 60 + 15 * crew
    if (afloat := _afloat(design, Weight(load_kg, 0, -0.1, 0.4 * length_m), 5)) is None:
        return None
    dry_m, whole_m = _gunwale_m(design, afloat)
    tape = random.gauss(1, 0.007)
    stern = replace(design.gunwale("port", 0), offset_m=0)
    row = {"phase": "buoyancy", **_swamping(random, load_kg)}
    for prefix in ("", "earlier_")[: 1 + looks_twice]:
        row |= {
            f"{prefix}heel_deg": round(afloat.heel_deg + random.gauss(0, 0.2), 1),
            f"{prefix}trim_deg": round(afloat.trim_deg + random.gauss(0, 0.2), 1),
            f"{prefix}stern_freeboard_m": round(
                afloat.height_over_water_m(stern) + random.gauss(0, 0.005), 3
            ),
        }
    row |= {
        "above_water_m": round(tape * min(max(dry_m + random.gauss(0, 0.15), 0), whole_m), 1),
        "gunwale_length_m": round(tape * whole_m, 1),
        "level": max(abs(afloat.heel_deg), abs(afloat.trim_deg)) < LEVEL_DEG,
        "headroom": True,
    }
    boat = design.boat_toml()
    if random.random() < 0.5:
        boat = boat.partition("[flotation]")[0]  # no outline
    elif random.random() < 0.5:
        del row["above_water_m"], row["gunwale_length_m"]
    return Case(boat, {SHEET: [*rows, row]})


def _pressure_test(random: Random, level: str, leak_per_s: float) -> dict[str, object]:
    start_kpa = {"enhanced": 2.5, "basic": 1.25}[level] + random.uniform(0.01, 0.15)
    duration_s = random.choice([30, 30, 30, 31])
    end_kpa = start_kpa * exp(-leak_per_s * random.gauss(1, 0.08) * duration_s)
    return {
        "level": level,
        "start_kpa": round(start_kpa, 2),
        "end_kpa": round(max(end_kpa + random.gauss(0, 0.015), 0), 2),
        "duration_s": duration_s,
    }


def air_tanks(random: Random) -> Case:
    leaks_per_s = [random.uniform(0, 0.02) for _ in range(random.randint(1, 5))]
    if random.random() < 0.5:
        leaks_per_s[random.randrange(len(leaks_per_s))] = random.uniform(0.025, 0.09)
    basic_only = random.random() < 0.25
    rows: list[Row] = []
    for number, leak_per_s in enumerate(leaks_per_s, start=1):
        tank = {"element": "air-tank", "chamber": f"Tank {number}"}
        if not basic_only:
            rows.append(tank | _pressure_test(random, "enhanced", leak_per_s))
        if basic_only or leak_per_s > 0.012:
            rows.append(tank | _pressure_test(random, "basic", leak_per_s))
    rows += [
        *({"element": "air-tank", "requirement": each, "met": True} for each in _TANK_LINES),
        *({"element": each, "requirement": "fitted", "met": False} for each in _NOT_FITTED),
    ]
    design = replace(SWAMPED_BOATS["passes"], tank_leaks_per_s=tuple(leaks_per_s))
    return Case(design.boat_toml().partition("[flotation]")[0], {SHEET: rows})


def downflooding(random: Random) -> Case | None:
    skiff = DOWNFLOODING_BOATS["passes"]
    vent = FloodPoint(random.uniform(0.8, 3.5), 1.1, random.uniform(0.25, 0.65), 0.15, hidden=True)
    design = replace(skiff, openings=(vent,), loaded_mass_kg=random.uniform(950, 1300))
    crew_kg = 75 * design.crew_limit + random.randint(0, 25)
    curve = curve_for(design, [Weight(crew_kg, 0, 0.3, design.own_weight.station_m)])
    if curve is None:
        return None
    afloat = curve.attitude(random.gauss(0, 0.4))
    openings = design.named_openings
    transom = openings["Transom"]
    openings["Transom"] = replace(transom, height_m=transom.height_m - random.uniform(0, 0.35))
    rows: list[Row] = [
        {"crew_mass_kg": crew_kg},
        *({"statement": name, "met": True} for name in ("loaded", "trim", "calm")),
        *(
            {
                "opening": name,
                "height_m": round(afloat.height_over_water_m(point) + random.gauss(0, 0.005), 2),
            }
            for name, point in openings.items()
        ),
        {"statement": "all-openings", "met": True},
    ]
    boat = design.boat_toml()
    if random.random() < 0.5:  # her designer has worked the vent's height out too
        height_m = round(vent.height_m - 0.01 + random.gauss(0, 0.015), 2)
        point = toml_keys({"name": "Vent 1", "height_m": height_m, "offset_m": vent.offset_m})
        boat += f"\n[[condition.minimum_operating.flood_points]]\n{point}"
    return Case(boat, {SHEET: rows})


def _rests_on_the_outline(case: Case, _: Slip) -> bool:
    return "above_water_m" not in case.sheets[SHEET][-1]


def _rests_on_one_look(case: Case, slip: Slip) -> bool:
    return _rests_on_the_outline(case, slip) and "earlier_heel_deg" not in case.sheets[SHEET][-1]


def _has_no_outline(case: Case, _: Slip) -> bool:
    return "[flotation]" not in case.boat


def _was_tested_once(case: Case, _: Slip) -> bool:
    return all(row.get("level") != "enhanced" for row in case.sheets[SHEET])


def _stands_alone(case: Case, slip: Slip) -> bool:
    rows = case.sheets[SHEET]
    name = rows[slip.row or 0]["opening"]
    highest_m = max(float(str(row.get("height_m", 0))) for row in rows)
    has_fellow = "gunwale" in str(name) or (name == "Vent 1" and "flood_points" in case.boat)
    return not has_fellow and slip.written <= highest_m + 0.3


SOURCES = [
    Source(
        "flotation",
        flotation,
        {
            "*_deg": Tolerance(amount=5),
            "*stern_freeboard_m": Tolerance(amount=0.05),
            "above_water_m": Tolerance(amount=0.05 * 15),
            "gunwale_length_m": Tolerance(share=0.05),
        },
        [
            Unrevealable(
                "above_water_m",
                "The dry length of gunwale, where the boat file has no outline of it.",
                _has_no_outline,
            ),
            *(
                Unrevealable(
                    figure,
                    "The trim or the stern's height, read once, where the dry length of gunwale "
                    "is worked out from them and not measured.",
                    _rests_on_one_look,
                )
                for figure in ("trim_deg", "stern_freeboard_m")
            ),
            Unrevealable(
                "flotation.gunwale",
                "A point of the gunwale's outline that still makes a fair line, where the dry "
                "length is worked out from it and not measured.",
                _rests_on_the_outline,
            ),
        ],
    ),
    Source(
        "air-tank",
        air_tanks,
        {"*_kpa": Tolerance(amount=0.2), "duration_s": Tolerance(amount=2)},
        [
            Unrevealable(
                "end_kpa",
                "The last pressure of a tank that had the basic test alone.",
                _was_tested_once,
            ),
        ],
    ),
    Source(
        "downflooding",
        downflooding,
        {"height_m": Tolerance(amount=0.1)},
        [
            Unrevealable(
                "height_m",
                "A believable height for an opening that has no fellow on the other side, and is "
                "neither a flood point in the boat file nor in her offset-load test.",
                _stands_alone,
            ),
            Unrevealable(
                "hull_length_m",
                "A shorter hull length that still has room for all her openings and suits her "
                "edition. The height that she needs follows from it.",
            ),
        ],
    ),
]
