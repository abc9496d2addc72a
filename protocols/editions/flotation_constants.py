"""The figures of the swamped tests and the air tanks, as part 1 of 2013 prints them."""

from math import inf

from protocols.editions.constants import Constant, in_clause

# Tables F.1 and F.2. Greatest power in kW; then the swamped mass in kg of engine with controls,
# and of the battery.
_OUTBOARDS = {
    1: (
        (1.5, 11.7, 0.0),
        (2.9, 15.5, 0.0),
        (5.2, 34.8, 0.0),
        (11.2, 51.0, 5.0),
        (18.7, 88.9, 11.4),
        (33.6, 106.2, 11.4),
        (44.8, 138.2, 11.4),
        (56.0, 161.0, 11.4),
        (74.6, 177.2, 11.4),
        (108.2, 220.5, 11.4),
        (164.1, 222.3, 11.4),
        (inf, 266.3, 11.4),
    ),
    2: (
        (67.2, 212.2, 22.7),
        (89.6, 276.2, 22.7),
        (112.0, 321.8, 22.7),
        (149.2, 354.2, 22.7),
        (216.4, 440.9, 22.7),
        (328.2, 444.5, 22.7),
        (inf, 532.5, 22.7),
    ),
}
# Columns 1 and 3 of the same rows: the dry masses.
_DRY_ENGINE_KG = {
    1: (13.7, 18.2, 40.9, 60.0, 104.5, 124.1, 161.7, 188.5, 207.6, 258.6, 260.7, 312.5),
    2: (247.9, 323.3, 376.8, 415.0, 517.1, 521.2, 624.9),
}
_DRY_BATTERY_KG = {1: (0, 0, 0, 9.1, *[20.5] * 8), 2: (40.9,) * 7}
_LEAST_KW = {1: 0.0, 2: 37.6}
_ROUNDING_KW = 1e-9


def outboard_row(count: int, total_kw: float) -> str | None:
    """What the names of a row's figures begin with."""
    number = _row_number(count, total_kw)
    return None if number is None else _row_name(count, number)


def dry_outboard_kg(count: int, total_kw: float) -> tuple[float, float] | None:
    """Of the engines with their controls, and of the batteries."""
    if (number := _row_number(count, total_kw)) is None:
        return None
    return _DRY_ENGINE_KG[count][number - 1], _DRY_BATTERY_KG[count][number - 1]


def _row_number(count: int, total_kw: float) -> int | None:
    """A power between two rows takes the heavier."""
    if count not in _OUTBOARDS or total_kw < _LEAST_KW[count] - _ROUNDING_KW:
        return None
    rows = enumerate(_OUTBOARDS[count], start=1)
    return next(n for n, row in rows if total_kw <= row[0] + _ROUNDING_KW)


def _row_name(count: int, number: int) -> str:
    return f"{'outboard' if count == 1 else 'twin_outboards'}_row_{number}"


def _outboards(count: int) -> list[Constant]:
    found, from_kw = [], _LEAST_KW[count]
    for number, (to_kw, engine_kg, battery_kg) in enumerate(_OUTBOARDS[count], start=1):
        power = f"over {from_kw:g} kW" if to_kw == inf else f"{from_kw:g} to {to_kw:g} kW"
        what = f"{'A petrol outboard' if count == 1 else 'Twin petrol outboards'} of {power}"
        row, from_kw = _row_name(count, number), to_kw
        found += in_clause(
            f"Table F.{count}",
            (f"{row}_engine_kg", f"{what}, swamped, with controls", engine_kg, "kg"),
            (f"{row}_battery_kg", f"{what}: the battery, swamped", battery_kg, "kg"),
        )
    return found


def of_every_edition(annex: str) -> list[Constant]:
    """Those that the worksheets of the older editions give too."""
    return [
        Constant("swamped_stores_share", "Share of the stores left aboard", f"{annex}.2 a)", 0.25),
        *in_clause(
            f"{annex}.3.1",
            ("hung_kg_a_person", "The weight hung over the side, for each person", 6, "kg"),
            ("least_hung_kg", "The least weight hung over the side", 15, "kg"),
        ),
        Constant("swamping_hold_s", "The longest hold under water", f"{annex}.3.4", 300, "s"),
        *in_clause(
            f"{annex}.3.5",
            ("swamped_wait_s", "The wait after she is let go", 300, "s"),
            ("swamped_heel_deg", "The limit on her heel when swamped", 45, "deg"),
        ),
        Constant("dry_gunwale_percent", "Gunwale above water, over", f"{annex}.4.3", 200 / 3, "%"),
    ]


def pressure_hold(clause: str) -> Constant:
    return Constant("pressure_hold_s", "The time that an air tank is watched", clause, 30, "s")


CONDITION = [
    *_outboards(1),
    *_outboards(2),
    Constant("other_outboard_share", "Share of another outboard's dry mass", "F.2 c)", 0.86),
    Constant("inboard_share", "Share of an inboard's installed mass", "F.2 d)", 0.75),
    *in_clause(
        "F.2 j), Table F.3",
        ("chambers_above_kw", "Air chambers are opened with an engine of over", 3, "kW"),
        ("one_chamber_to_tanks", "One chamber is opened with this many tanks at most", 4, ""),
        ("two_chambers_to_tanks", "Two chambers are opened with this many at most", 8, ""),
    ),
]
LOAD_IN_B = in_clause(
    "Table F.5",
    ("load_light_craft_share_b", "Category B: share of the light craft in the load", 0.33, ""),
    ("load_kg_a_person_b", "Category B: the load for each person", 100, "kg"),
    ("load_tanks_share_b", "Category B: share of the portable tanks in the load", 0.33, ""),
)
LOAD = in_clause(
    "Table F.5",
    ("load_base_kg_c", "Category C: a in the load, d × (a + b × CL)", 60, "kg"),
    ("load_kg_a_person_c", "Category C: b in the load, d × (a + b × CL)", 15, "kg"),
    ("load_base_kg_d", "Category D: a in the load, d × (a + b × CL)", 50, "kg"),
    ("load_kg_a_person_d", "Category D: b in the load, d × (a + b × CL)", 10, "kg"),
)
EXTRA_LOAD = in_clause(
    "6.8",
    ("extra_kg_a_person", "The extra load that waives the heights, for each person", 75, "kg"),
    ("extra_stores_share", "Share of the stores in that extra load", 0.1, ""),
)
PRESSURES = in_clause(
    "Table G.2",
    ("enhanced_pressure_kpa", "The pressure of the enhanced test", 2.5, "kPa"),
    ("enhanced_drop_kpa", "The greatest drop in the enhanced test", 1.0, "kPa"),
    ("basic_pressure_kpa", "The pressure of the basic test", 1.25, "kPa"),
    ("basic_drop_kpa", "The greatest drop in the basic test", 0.75, "kPa"),
)
