"""A figure that may be worked out, may wait for a key of the boat file, or may be the user's."""

from protocols.air_tank.limits import ask_to_supply
from protocols.boat.boat import Boat
from protocols.errors import InputError
from protocols.figures import Figure

# What a rule comes to: a number; or what the boat file lacks; or None, where no text gives it.
Worked = float | str | None


_KEYS_IN_WORDS = {
    "weights": "the metal of the test weights",
    "stores_mass_kg": "the mass of her stores",
    "stores_mass_kg and portable_tanks_mass_kg": "the masses of her stores and portable tanks",
    "air_tanks": "the number of her air tanks",
    "[engine]": "her engine, or say that she has none",
    "engine.mass_kg": "her engine's mass",
    "engine.power_kw": "her engine's power",
}


def add_key(keys: str) -> str:
    return f"the boat file does not give {_KEYS_IN_WORDS[keys]} ({keys})"


def blank(name: str, label: str, clause: str, unit: str = "kg") -> Figure:
    return Figure(name=name, label=label, clause=clause, value=None, unit=unit)


def settled(boat: Boat, figure: Figure, worked: Worked) -> Figure:
    """A supplied figure is refused where a missing key would hide that it is looser."""
    if isinstance(worked, str):
        if figure.name in boat.supplied:
            raise InputError(
                f"supplied.{figure.name} cannot be checked against {figure.clause}: {worked}."
            )
        return figure.model_copy(update={"remark": worked})
    remark = ask_to_supply(figure.name) if worked is None else figure.remark
    found = figure.model_copy(update={"value": worked, "remark": remark})
    found = found.as_supplied(boat, "higher")
    if found.supplied_source and found.unit == "kg" and not found.value:
        raise InputError(f"supplied.{figure.name}: a test mass must be more than 0 kg.")
    return found
