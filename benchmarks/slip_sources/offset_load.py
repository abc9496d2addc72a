"""Offset-load sheets of the simulator's random boats: both sides, and step i)."""

from dataclasses import dataclass, field, replace
from random import Random

from benchmarks.slip_sources import Case, Row, Source, Tolerance, Unrevealable
from daq.inputs.toml_files import parse_boat
from firmware_sim.afloat import BoatAfloat
from firmware_sim.design import BoatDesign, Weight
from firmware_sim.fleet import FAMILIES, random_boat
from protocols.offset_load import placement
from protocols.offset_load.limits import FULL_KG, SET_KG, Limits, limits_for
from protocols.offset_load.load import Place
from protocols.particulars import SIDES, Side

HEEL_SCATTER_DEG = (0.05, 0.15)  # each boat's level has its own
TAPE_SCATTER_M = 0.003
LURCH_DEG = 15  # an operator who sees one set heel her so much records a loss of stability
GREATEST_CREW = 9  # longer sheets show nothing new, and are slow to make


@dataclass
class Dock:
    """An operator with a level and a tape, who writes down every step."""

    design: BoatDesign
    limits: Limits
    random: Random
    heel_scatter_deg: float
    gives_heights: bool
    stops_short: bool  # ends a side for a reason, where the next set would pass a limit
    heel_deg: float = 0
    rows: list[dict[str, object]] = field(default_factory=list)

    def measure(self, phase: str, side: Side, places: list[Place], total_kg: float) -> bool:
        """Whether every limit held."""
        outwards = 1 if side == "starboard" else -1
        weights = [
            Weight(total_kg / len(places), outwards * p.lever_m, p.height_m, p.station_m or 0)
            for p in places
        ]
        row: dict[str, object] = {"phase": phase, "side": side, "total_mass_kg": total_kg}
        row["lever_m"] = round(sum(p.lever_m for p in places) / len(places or [0]), 2)
        if self.gives_heights:
            row["height_m"] = round(sum(p.height_m for p in places) / len(places or [0]), 2)
        row |= {"heel_deg": None, "freeboard_m": None, "event": None, "ended": None}
        has_hidden = self.limits.has_hidden_openings
        row |= {"hidden_freeboard_m": None} if has_hidden else {}
        self.rows.append(row)
        settled = BoatAfloat(self.design).settled(weights)
        before_deg, self.heel_deg = self.heel_deg, abs(settled.heel_deg) if settled else 0
        has_lurched = len(places) > 1 and self.heel_deg > before_deg + LURCH_DEG
        if settled is None or (phase == "heel" and has_lurched):
            row["event"] = "loss of stability"
            return False

        heel_deg = outwards * settled.heel_deg + self.random.gauss(0, self.heel_scatter_deg)
        row["heel_deg"] = heel_deg = round(heel_deg, 1)
        held = heel_deg < (self.limits.heel.value or 90)
        columns = {"freeboard_m": False} | ({"hidden_freeboard_m": True} if has_hidden else {})
        for column, hidden in columns.items():
            points = [p for p in self.design.flood_points if p.is_on(side) and p.hidden == hidden]
            least_m = min(map(settled.height_over_water_m, points))
            row[column] = least_m = round(least_m + self.random.gauss(0, TAPE_SCATTER_M), 3)
            held &= least_m > (self.limits.freeboard.value or -1)
        return held

    def first_phase(self, side: Side, places: list[Place], at_rest: bool) -> float:
        """Returns the mass that was held."""
        crew, held_kg = len(places), 0.0
        if at_rest:
            self.measure("heel", side, [], 0)
        totals_kg = [SET_KG * count for count in range(1, crew + 1)]
        while totals_kg[-1] < FULL_KG * crew:
            totals_kg.append(min(totals_kg[-1] + SET_KG, FULL_KG * crew))
        for count, total_kg in enumerate(totals_kg, start=1):
            if not self.measure("heel", side, places[:count], total_kg):
                if self.stops_short and held_kg:
                    self.rows.pop()
                    self.rows[-1]["ended"] = "The next set would pass a limit"
                break
            held_kg = total_kg
        return held_kg

    def step_i(self, side: Side, total_kg: float) -> None:
        boat = self.limits.boat
        aft_m = placement.aftmost_station_m(boat.crew_areas[0])
        while count := min(round(total_kg // SET_KG), boat.crew_limit):
            places = placement.crowd_around(boat, side, count, aft_m)
            if self.measure("freeboard", side, places, total_kg):
                return
            total_kg = SET_KG * (count if total_kg > SET_KG * count else count - 1)


def _dock(design: BoatDesign, random: Random) -> Dock:
    limits = limits_for(parse_boat(design.boat_toml(), design.name))
    scatter_deg = random.uniform(*HEEL_SCATTER_DEG)
    return Dock(design, limits, random, scatter_deg, random.random() < 0.5, random.random() < 0.3)


def make(random: Random) -> Case | None:
    """Her crew is what she can carry or one more, since a near miss is the easiest to spoil."""
    design = random_boat(random.choice(sorted(FAMILIES)), random.randrange(10**9))
    if design.decking == "open":
        design = replace(design, openings=tuple(replace(p, hidden=True) for p in design.openings))
    trial = _dock(design, random)
    places = placement.best_places(trial.limits.boat, "port", GREATEST_CREW)
    crew = int(trial.first_phase("port", places, at_rest=False) // FULL_KG) + random.choice([0, 1])
    if not 0 < crew <= len(places):
        return None

    dock, at_rest = _dock(replace(design, crew_limit=crew), random), random.random() < 0.3
    sides: tuple[Side, ...] = SIDES
    boat = dock.design.boat_toml()
    if random.random() < 0.25:
        sides = ("starboard" if design.gravity_offset_m > 0 else "port",)
        boat = f'one_side_only = true\none_side_reason = "She lists to {sides[0]}"\n{boat}'
    held_kg = min([dock.first_phase(side, places[:crew], at_rest) for side in sides])
    for side in sides if dock.limits.freeboard.value is not None else ():
        dock.step_i(side, held_kg)
    rows: list[Row] = list(dock.rows)
    if random.random() < 0.5:  # the sides take turns
        first_phase = [row for row in rows if row["phase"] == "heel"]
        rows[: len(first_phase)] = sorted(first_phase, key=lambda r: float(str(r["total_mass_kg"])))
    return Case(boat, {"offset-load.csv": rows})


SOURCES = [
    Source(
        "offset-load",
        make,
        # A witness's tolerance, for a usual step.
        tolerances={
            "heel_deg": Tolerance(amount=1.25),
            "*freeboard_m": Tolerance(amount=0.03),
        },
        unrevealable=[
            Unrevealable(
                "crew_limit",
                "A crew limit that is written too low is then the one that she is passed for.",
                when=lambda case, slip: slip.written < slip.right,
            ),
            Unrevealable(
                "hull_length_m",
                "A hull that is given a little short has a higher heel limit and a lower margin. "
                "It shows only beside a waterline length or a crew area that is longer.",
                when=lambda case, slip: slip.written < slip.right,
            ),
        ],
    )
]
