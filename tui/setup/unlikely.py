"""Figures of a boat that are possible, but likelier to be slips. The bounds are ours, and wide."""

LENGTH_TO_BEAM = (1.4, 7)
# Her mass over length times beam, in kg/m², grows with her length: these are for each metre of it.
MASS_PER_AREA_AND_LENGTH = (1.2, 60)
PERSONS_PER_M2 = 1.1
KW_PER_LENGTH_SQUARED = 8


def unlikely_beam(beam_m: float, length_m: float) -> str | None:
    least, most = LENGTH_TO_BEAM
    if least <= length_m / beam_m <= most:
        return None
    return f"A beam of {beam_m:g} m is unusual on a hull of {length_m:g} m."


def unlikely_mass(mass_kg: float, length_m: float, beam_m: float) -> str | None:
    least, most = (share * length_m**2 * beam_m for share in MASS_PER_AREA_AND_LENGTH)
    if least <= mass_kg <= most:
        return None
    how = "light" if mass_kg < least else "heavy"
    return f"{mass_kg:g} kg is very {how} for a boat of {length_m:g} by {beam_m:g} m."


def unlikely_crew(persons: int, length_m: float, beam_m: float) -> str | None:
    if persons <= PERSONS_PER_M2 * length_m * beam_m:
        return None
    return f"{persons} persons is a great many for a boat of {length_m:g} by {beam_m:g} m."


def unlikely_power(power_kw: float, length_m: float) -> str | None:
    if power_kw <= KW_PER_LENGTH_SQUARED * length_m**2:
        return None
    return f"{power_kw:g} kW is a great deal for a hull of {length_m:g} m."


def unlikely_part(mass_kg: float, light_craft_mass_kg: float) -> str | None:
    if mass_kg < light_craft_mass_kg:
        return None
    return f"{mass_kg:g} kg is as much as the whole boat weighs."
