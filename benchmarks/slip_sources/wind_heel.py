"""Wind-heel tests of random boats, under cabins that bring them near their limit."""

from collections.abc import Iterator
from dataclasses import replace
from math import radians, tan
from random import Random

from benchmarks.slip_sources import Case, Row, Slip, Source, Tolerance, Unrevealable
from benchmarks.slip_sources.afloat import (
    HEEL_NOISE_DEG,
    attitude,
    boat_file,
    drawn,
    read,
    with_crew_of_one,
)
from daq.inputs.toml_files import parse_boat
from firmware_sim.design import SIGNS, BoatDesign, FloodPoint, Weight
from firmware_sim.statics import Attitude, at, curve_for
from protocols.wind_heel import limits
from protocols.wind_heel.formulas import WIND_SPEED_M_S
from protocols.wind_heel.sides import NOTICEABLE_LIST_DEG

LEAST_GM_OVER_BEAM = 0.08
HEEL_TOLERANCE_DEG = 3.0
GREATEST_RISE_OVER_BEAM = 0.35  # of her centre of gravity, under the cabin


def make(random: Random) -> Case | None:
    if (design := drawn(random, 6, 24)) is None:
        return None
    side_m = design.lines.beam_m * random.uniform(0.55, 0.9)
    area_m2 = 0.9 * design.lines.length_m * side_m
    if (design := _near_her_limit(random, with_crew_of_one(design), area_m2, side_m)) is None:
        return None
    station_m, deck = design.own_weight.station_m, design.gunwale("starboard", 3)
    load_kg = 75 * (design.crew_limit - 1) + 0.03 * design.loaded_mass_kg
    load = Weight(load_kg, random.gauss(0, 0.02), deck.height_m / 2, station_m)
    loads = {"minimum_operating": [], "loaded_arrival": [load]}
    upright = {name: attitude(design, weights) for name, weights in loads.items()}
    light, loaded = upright.values()
    if light is None or loaded is None:
        return None
    tables = {
        f"condition.{name}": _profile(random, design, afloat, light, area_m2)
        for name, afloat in zip(loads, (light, loaded), strict=True)
    }
    text = boat_file(design, tables)
    boat = parse_boat(text, "boat.toml")
    if limits.is_exempt(boat):
        return None
    opening = FloodPoint(station_m, deck.offset_m * random.uniform(0.7, 1), deck.height_m, 0.3)
    lever_m = round(design.lines.beam_m / 2 - 0.1, 2)
    shares = (0.5, 1) if random.random() < 0.3 else (1,)
    notes_her_list = random.random() < 0.3
    rows: list[Row] = []
    for name, afloat in zip(limits.conditions_of(boat), (light, loaded), strict=True):
        centre = FloodPoint(station_m, 0, opening.height_m, 0)
        facts = {
            "prepared": True,
            "flood_height_m": read(random, afloat.height_over_water_m(centre), 0.005, 2),
            "flood_offset_m": read(random, opening.offset_m, 0.005, 2),
        }
        mass_kg = round(1.01 * (limits.to_apply_kgm(boat, name) or 0) / lever_m + 0.5)
        heelings = list(_heelings(random, design, loads[name], mass_kg, lever_m, shares))
        if len(heelings) < 2 * len(shares) or mass_kg > 0.22 * design.loaded_mass_kg:
            return None
        heelings[0] |= facts
        if notes_her_list:
            list_deg = read(random, afloat.heel_deg, HEEL_NOISE_DEG, 1)
            heelings.insert(0, {"mass_kg": 0, "heel_deg": list_deg})
        rows += [{"condition": name} | heeling for heeling in heelings]
    return Case(text, {"wind-heel.csv": rows})


def _near_her_limit(
    random: Random, design: BoatDesign, area_m2: float, side_m: float
) -> BoatDesign | None:
    """With her weight raised until formula (3) heels her about that far."""
    mass_kg, beam_m = design.loaded_mass_kg, design.lines.beam_m
    wind_kgm = (
        0.3 * area_m2 * (side_m + design.draught_m) * WIND_SPEED_M_S[design.category] ** 2 / 9.8
    )
    limit_deg = 0.7 * (11.5 + (24 - design.lines.length_m) ** 3 / 520)
    wanted_m = wind_kgm / mass_kg / tan(radians(limit_deg * random.uniform(0.5, 1.1)))
    curve = curve_for(design, ())
    assert curve is not None
    gm_m = (at(8, curve.righting_kgm) - at(-8, curve.righting_kgm)) / radians(16) / mass_kg
    gm_wanted_m = min(max(wanted_m, LEAST_GM_OVER_BEAM * beam_m), gm_m)
    if gm_m - gm_wanted_m > GREATEST_RISE_OVER_BEAM * beam_m or wind_kgm > 0.09 * mass_kg * beam_m:
        return None
    return replace(
        design,
        gravity_height_m=design.gravity_height_m + gm_m - gm_wanted_m,
        gravity_offset_m=design.gravity_offset_m * gm_wanted_m / gm_m,
    )


def _profile(
    random: Random, design: BoatDesign, afloat: Attitude, light: Attitude, light_m2: float
) -> dict[str, object]:
    length_m = design.lines.length_m
    keel = FloodPoint(length_m / 2, 0, -design.draught_m, 0)
    sinkage_m = light.height_over_water_m(keel) - afloat.height_over_water_m(keel)
    return {
        "windage_area_m2": round((light_m2 - sinkage_m * length_m) * random.gauss(1, 0.005), 1),
        "waterline_length_m": round(min(0.9 * length_m + 2 * sinkage_m, length_m), 2),
        "draught_m": round(-afloat.height_over_water_m(keel), 2),
    }


def _heelings(
    random: Random,
    design: BoatDesign,
    load: list[Weight],
    mass_kg: float,
    lever_m: float,
    shares: tuple[float, ...],
) -> Iterator[dict[str, object]]:
    station_m = design.own_weight.station_m
    for side, sign in SIGNS.items():
        for share in shares:
            out_m, deck_m = round(share * lever_m, 2), design.gunwale(side, station_m).height_m
            weights = Weight(mass_kg, sign * random.gauss(out_m, 0.01), deck_m, station_m)
            if heeled := attitude(design, [*load, weights]):
                heel = read(random, sign * heeled.heel_deg, HEEL_NOISE_DEG, 1)
                yield {"side": side, "mass_kg": mass_kg, "lever_m": out_m, "heel_deg": heel}


def _is_a_length_that_fits(case: Case, slip: Slip) -> bool:
    return 0.85 < slip.written / slip.right < 1


def _evens_her_sides(case: Case, slip: Slip) -> bool:
    """The sheet is then the one that a boat with no list would give."""
    rows = case.sheets[slip.file]
    row = rows[slip.row or 0]
    alike = [each for each in rows if each["condition"] == row["condition"] and each is not row]
    heels_deg = {each.get("side"): abs(float(str(each["heel_deg"]))) for each in alike}
    list_deg = heels_deg.pop(None, 0)
    if list_deg >= NOTICEABLE_LIST_DEG or row.get("side") in heels_deg or len(heels_deg) != 1:
        return False  # her list, or a lesser heeling, is a witness
    (other_deg,) = heels_deg.values()
    return abs(slip.written - other_deg) <= min(HEEL_TOLERANCE_DEG, abs(slip.right - other_deg))


SOURCES = [
    Source(
        "wind-heel",
        make,
        tolerances={
            "heel_deg": Tolerance(amount=HEEL_TOLERANCE_DEG),
            "flood_*": Tolerance(share=0.3),
            "condition.*.windage_area_m2": Tolerance(share=0.1),
        },
        unrevealable=[
            Unrevealable(
                "hull_length_m",
                "A hull length that is too short, but still longer than her waterline, raises "
                "her heel limit a little.",
                _is_a_length_that_fits,
            ),
            Unrevealable(
                "heel_deg",
                "A heel that is written like her other side's, where no list shows at rest.",
                _evens_her_sides,
            ),
        ],
    )
]
