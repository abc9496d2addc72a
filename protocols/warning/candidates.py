"""Boats that this one might be: parent hulls, stretched to her dimensions, mass and freeboard."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cache, cached_property, lru_cache
from itertools import count
from typing import Self

import numpy as np
from numpy.random import default_rng
from numpy.typing import NDArray

from protocols.warning.evidence import Loading, Observation, Subject
from protocols.warning.parents import PARENTS, Array, buoyancy

WATER_KG_M3 = 1025.0
CANDIDATES_PER_PARENT = 36

# What is not known is spread evenly between two bounds.
LENGTH_SHARE = (0.84, 1.14)  # of the hull length, for the parent
BEAM_SHARE = (0.92, 1.02)
LOADED_OVER_LIGHT = (1.05, 1.7)  # where only the light craft mass is known
FREEBOARD_OVER_BEAM = (0.15, 0.45)  # where none was measured

# The least freeboard is to the gunwale, or else to one of these.
OPENING_CHANCE = 0.15
ENCLOSED_OPENING_CHANCE = 0.45
OPENING_OUT = (0.1, 0.5)  # off the centreline, as a share of the beam
DECK_OVER_OPENING = (1.0, 1.6)  # the deck edge's freeboard, over that of the opening
ENCLOSED_DECK_OVER_OPENING = (0.8, 1.7)  # a sill may stand above the deck
FLOAT_OVER_DECK = (0.5, 1.0)  # the freeboard of a float's top, over that of the deck on it
FLOAT_DEPTH_ERROR = 0.25  # the standard deviation of a float's depth, as a share of its parent's

# A stepped bottom is rare, so its odds are less than another parent's. It counts in full under an
# upper deck, where its fold is sharpest and a miss likeliest.
STEPPED_ODDS = 0.25
UPPER_DECK_STEPPED_ODDS = 1.0

# The centre of gravity above the keel, over the depth. The fit corrects it.
GRAVITY_OVER_DEPTH = 0.64
FLOATS_GRAVITY_OVER_DEPTH = 1.1
UPPERWORKS_LENGTHS_M = (6, 9)  # between which a cabin or an upper deck becomes usual
UPPERWORKS_CHANCES = (0.1, 0.6)
UPPER_DECK_CHANCE = 0.8  # the same, where weights stand on an upper deck
UPPERWORKS_RISE = (0.1, 0.5)  # by which they raise it


@dataclass(frozen=True)
class States:
    """Heels, each with its loading."""

    heel_rad: Array
    mass_kg: Array
    across_kgm: Array
    up_kgm: Array
    along_kgm: Array
    side: Array  # 1 for the side that the advice is for, and -1 for the other

    @classmethod
    def of(cls, observations: Sequence[Observation], turned_deg: float = 0) -> Self:
        rows = [
            (np.radians(o.heel_deg + turned_deg), *o.loading, -1 if o.other_side else 1)
            for o in observations
        ]
        return cls(*np.array(rows, dtype=float).reshape(-1, 6).T)

    @classmethod
    def curve(cls, heels_rad: Array, loading: Loading) -> Self:
        same = [np.full_like(heels_rad, value) for value in (*loading, 1)]
        return cls(heels_rad, *same)

    @property
    def heeling_kgm(self) -> Array:
        """High weights lean out further as she heels."""
        moment: Array = self.across_kgm * np.cos(self.heel_rad)
        return moment + self.up_kgm * np.sin(self.heel_rad)


@dataclass(frozen=True, eq=False)
class Candidates:
    """Each array has a row for each candidate. Heights are above her keel."""

    parent: NDArray[np.int64]
    log_odds: Array  # before any reading
    length_m: Array
    beam_m: Array
    depth_m: Array
    mass_kg: Array
    draught_m: Array
    gravity_m: Array
    flood_out_m: Array
    flood_up_m: Array
    edge_out_m: Array
    edge_up_m: Array  # of a deck edge that would take over as the flood point; else infinite

    def pick(self, rows: NDArray[np.intp]) -> Self:
        return type(self)(*(getattr(self, field.name)[rows] for field in fields(self)))

    @cached_property
    def gm_m(self) -> Array:
        """Her metacentric height, with no weights aboard."""
        heel_rad = np.radians([2.0])
        net_kgm, _ = self.afloat(States.curve(heel_rad, Loading()))
        gm_m: Array = net_kgm / heel_rad / self.mass_kg
        return gm_m

    def afloat(self, states: States) -> tuple[Array, Array]:
        """[candidate, state]: righting less heeling moment in kg·m, and the least freeboard."""
        cos, sin = np.cos(states.heel_rad), np.sin(states.heel_rad)
        total_kg = self.mass_kg + states.mass_kg
        box_kg = WATER_KG_M3 * self.length_m * self.beam_m * self.depth_m
        slope = sin / cos * self.beam_m / self.depth_m
        across, up, level = buoyancy(self.parent, slope, total_kg / box_kg)

        kn_m = across * self.beam_m * cos + up * self.depth_m * sin
        above_keel_kgm = self.mass_kg * self.gravity_m + states.mass_kg * self.draught_m
        net_kgm = total_kg * kn_m - above_keel_kgm * sin - states.heeling_kgm

        opening_m = self.flood_up_m * cos - self.flood_out_m * sin
        edge_m = self.edge_up_m * cos - self.edge_out_m * sin
        return net_kgm, np.minimum(opening_m, edge_m) - level * self.depth_m * cos


@cache
def _shuffled_steps(seed: int) -> Array:
    """From 0 to 1. Each parent gets the whole range in even steps (a Latin hypercube)."""
    steps = (np.arange(CANDIDATES_PER_PARENT) + 0.5) / CANDIDATES_PER_PARENT
    return default_rng(seed).permuted(np.tile(steps, (len(PARENTS), 1)), axis=1).reshape(-1, 1)


@lru_cache(maxsize=4)
def candidates_for(subject: Subject, at_rest: Observation, has_upper_deck: bool) -> Candidates:
    """The same boat always gets the same candidates."""
    parent = np.repeat(np.arange(len(PARENTS)), CANDIDATES_PER_PARENT)[:, None]
    float_depth = np.array([each.float_depth or np.nan for each in PARENTS])[parent]
    on_floats = ~np.isnan(float_depth)
    enclosed = subject.fully_enclosed
    seeds = count()

    def spread(bounds: tuple[float, float]) -> Array:
        return bounds[0] + (bounds[1] - bounds[0]) * _shuffled_steps(next(seeds))

    length_m = subject.length_m * spread(LENGTH_SHARE)
    beam_m = subject.beam_m * spread(BEAM_SHARE)
    mass_kg = subject.mass_kg * spread(LOADED_OVER_LIGHT if subject.mass_is_light_craft else (1, 1))

    has_opening = spread((0, 1)) < (ENCLOSED_OPENING_CHANCE if enclosed else OPENING_CHANCE)
    has_opening &= ~on_floats
    edge_out_m = beam_m / 2 * np.array([each.gunwale_out for each in PARENTS])[parent]
    flood_out_m = np.where(has_opening, beam_m * spread(OPENING_OUT), edge_out_m)
    freeboard_m = subject.beam_m * spread(FREEBOARD_OVER_BEAM)
    if at_rest.freeboard_m is not None:
        upright_m = at_rest.freeboard_m + flood_out_m * np.radians(at_rest.heel_deg)
        freeboard_m = np.maximum(upright_m, 0.01)
    deck_share = spread(ENCLOSED_DECK_OVER_OPENING if enclosed else DECK_OVER_OPENING)
    edge_m = freeboard_m * np.where(has_opening, deck_share, 1)
    topsides_m = edge_m * np.where(on_floats, spread(FLOAT_OVER_DECK), 1)

    draught_m = _draught_m(parent, mass_kg / (WATER_KG_M3 * length_m * beam_m), topsides_m)
    depth_m = draught_m + topsides_m
    gravity_share = np.where(on_floats, FLOATS_GRAVITY_OVER_DEPTH, GRAVITY_OVER_DEPTH)
    upperworks_chance = float(np.interp(subject.length_m, UPPERWORKS_LENGTHS_M, UPPERWORKS_CHANCES))
    if has_upper_deck:
        upperworks_chance = UPPER_DECK_CHANCE
    has_upperworks = spread((0, 1)) < upperworks_chance
    gravity_share += has_upperworks * spread(UPPERWORKS_RISE)
    float_misfit = np.log(depth_m / beam_m / float_depth) / FLOAT_DEPTH_ERROR
    is_stepped = np.array([each.is_stepped for each in PARENTS])[parent]
    stepped_odds = UPPER_DECK_STEPPED_ODDS if has_upper_deck else STEPPED_ODDS
    return Candidates(
        parent=parent,
        log_odds=np.where(on_floats, -(float_misfit**2) / 2, is_stepped * np.log(stepped_odds)),
        length_m=length_m,
        beam_m=beam_m,
        depth_m=depth_m,
        mass_kg=mass_kg,
        draught_m=draught_m,
        gravity_m=depth_m * gravity_share,
        flood_out_m=flood_out_m,
        flood_up_m=draught_m + freeboard_m,
        edge_out_m=edge_out_m,
        edge_up_m=np.where(edge_m >= freeboard_m, draught_m + edge_m, np.inf),
    )


def _draught_m(parent: NDArray[np.int64], box_draught_m: Array, topsides_m: Array) -> Array:
    """Depth is draught plus topsides, and draught depends on depth: a few rounds settle both."""
    draught_m = 2 * box_draught_m
    for _ in range(4):
        depth_m = draught_m + topsides_m
        _, _, level = buoyancy(parent, np.zeros_like(depth_m), box_draught_m / depth_m)
        draught_m = level * depth_m
    return draught_m
