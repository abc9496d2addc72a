"""Simulated boats for the downflooding-height, wind-heel and gunwale load tests."""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from firmware_sim.afloat import BoatAfloat
from firmware_sim.boats import BOATS
from firmware_sim.design import SIGNS, BoatDesign, FloodPoint, Weight
from firmware_sim.lines import HardChine
from firmware_sim.toml_text import toml_keys

_PERSON_KG = 75


@dataclass(frozen=True)
class OpenDesign(BoatDesign):
    """An open boat, whose builder lists her transom, her gunwale and any vents."""

    @property
    def named_openings(self) -> dict[str, FloodPoint]:
        length_m = self.lines.length_m
        return {
            "Transom": self.gunwale("starboard", 0),
            **{
                f"{side.capitalize()} gunwale, {place}": self.gunwale(side, share * length_m)
                for place, share in (("amidships", 0.5), ("forward", 0.67))
                for side in SIGNS
            },
            **{f"Vent {number}": vent for number, vent in enumerate(self.openings, start=1)},
        }

    def boat_toml(self) -> str:
        tables = [
            "[[opening]]\n" + toml_keys({"name": name, "station_m": round(point.station_m, 3)})
            for name, point in self.named_openings.items()
        ]
        return "\n".join([super().boat_toml(), *tables])


@dataclass(frozen=True)
class CabinDesign(BoatDesign):
    """`loaded_mass_kg` is her minimum operating condition."""

    cabin_length_m: float = 4.2
    cabin_height_m: float = 1.3

    def load_in(self, condition: str) -> list[Weight]:
        if condition == "minimum_operating":
            return []
        rest_of_crew_kg = _PERSON_KG * (self.crew_limit - 1)
        return [Weight(rest_of_crew_kg, 0, 0.5, self.own_weight.station_m)]

    def boat_toml(self) -> str:
        tables = [
            f"[condition.{name}]\n" + toml_keys(self._profile(self.load_in(name)))
            for name in ("minimum_operating", "loaded_arrival")
        ]
        return "\n".join([super().boat_toml(), *tables])

    def _profile(self, load: list[Weight]) -> dict[str, float]:
        afloat, length_m = BoatAfloat(self).settled(load), self.lines.length_m
        assert afloat is not None
        sheer = [self.gunwale("port", float(at_m)) for at_m in np.linspace(0, length_m, 21)]
        hull_m2 = length_m * float(np.mean([afloat.height_over_water_m(point) for point in sheer]))
        keel = FloodPoint(length_m / 2, 0, -self.draught_m, 0)
        return {
            "windage_area_m2": round(hull_m2 + self.cabin_length_m * self.cabin_height_m, 2),
            "waterline_length_m": round(0.9 * length_m, 2),
            "draught_m": round(-afloat.height_over_water_m(keel), 3),
        }


def _fields(design: BoatDesign) -> dict[str, Any]:
    return {field.name: getattr(design, field.name) for field in fields(design)}


_SKIFF = replace(
    OpenDesign(**_fields(BOATS["passes"])),
    summary="An open skiff. Fully loaded, her gunwale and vent are high enough.",
    gravity_offset_m=0,
    openings=(FloodPoint(station_m=2.2, offset_m=1.1, height_m=0.5, width_m=0.15, hidden=True),),
)
DOWNFLOODING_BOATS: dict[str, OpenDesign] = {
    "passes": _SKIFF,
    "low-vent": replace(
        _SKIFF,
        summary="The same skiff with her vent cut lower. The crew bring it too near the water.",
        openings=(replace(_SKIFF.openings[0], height_m=0.34),),
    ),
}

_CRUISER = replace(
    CabinDesign(**_fields(BOATS["heel-limit"])),
    summary="A cabin cruiser that stands up to the wind's moment.",
    gravity_height_m=0.2,
    cabin_height_m=1.0,
)
WIND_BOATS: dict[str, CabinDesign] = {
    "passes": _CRUISER,
    "top-heavy": replace(
        _CRUISER,
        summary="The same hull under a tall wheelhouse. The wind's moment heels her too far.",
        gravity_height_m=0.45,
        cabin_height_m=1.9,
    ),
}

_DINGHY = BoatDesign(
    name="Simulated dinghy 4.6",
    summary="A beamy dinghy that carries a person on her gunwale.",
    lines=HardChine(length_m=4.6, beam_m=1.9, chine_beam_m=1.7, depth_m=0.7, deadrise_deg=8),
    loaded_mass_kg=380,
    light_craft_mass_kg=380,
    gravity_height_m=0.2,
    crew_limit=4,
    crew_areas=(),
    standard="ISO 12217-3:2002+A1:2009",
    option=1,
)
GUNWALE_BOATS: dict[str, BoatDesign] = {
    "passes": _DINGHY,
    "narrow": replace(
        _DINGHY,
        name="Simulated rowing boat 3.8",
        summary="A light, narrow rowing boat. A person on her gunwale puts it under.",
        lines=HardChine(length_m=3.8, beam_m=1.3, chine_beam_m=1.0, depth_m=0.5, deadrise_deg=8),
        loaded_mass_kg=110,
        light_craft_mass_kg=110,
        gravity_height_m=0.12,
        crew_limit=2,
    ),
}
