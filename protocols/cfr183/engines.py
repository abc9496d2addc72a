"""Table 183.75: what an outboard and its gear are taken to weigh."""

from typing import NamedTuple

from protocols.boat.us import UsBoat
from protocols.figures import Figure

TABLE = "Table 183.75"
SHORT_TRANSOM_IN = 20
_SHORT_TRANSOM_SHARE = 0.9  # note 1
_DIESEL_SHARE = 1.1  # note 2
_RUNNING_SHARE, _SWAMPED_SHARE, _CONTROLS_SHARE = 1.05, 0.85, 0.05  # notes 3 to 5


class Outboard(NamedTuple):
    """Columns 2 to 8, in lb."""

    dry: float
    running: float
    swamped: float
    controls: float
    battery_dry: float
    battery_submerged: float
    portable_tank: float

    @property
    def total(self) -> float:
        """Column 9."""
        return self.running + self.controls + self.battery_dry + self.portable_tank

    def with_dry_weight(self, dry_lb: float) -> "Outboard":
        running_lb = _RUNNING_SHARE * dry_lb
        return self._replace(dry=dry_lb, running=running_lb, swamped=_SWAMPED_SHARE * running_lb)

    def as_diesel(self, makers_dry_lb: float) -> "Outboard":
        diesel = self.with_dry_weight(_DIESEL_SHARE * makers_dry_lb)
        return diesel._replace(controls=_CONTROLS_SHARE * diesel.dry)


NO_ENGINE = Outboard(0, 0, 0, 0, 0, 0, 0)
_BY_GREATEST_HP = {
    2.0: Outboard(30, 32, 27, 0, 0, 0, 0),
    3.9: Outboard(42, 44, 37, 0, 0, 0, 0),
    6.9: Outboard(66, 69, 59, 0, 0, 0, 25),
    10.9: Outboard(105, 110, 94, 5, 20, 11, 50),
    22.9: Outboard(127, 133, 113, 6, 45, 25, 50),
    34.9: Outboard(187, 196, 167, 9, 45, 25, 100),
    64.9: Outboard(286, 300, 255, 14, 45, 25, 100),
    94.9: Outboard(439, 461, 392, 22, 45, 25, 100),
    104.9: Outboard(458, 481, 409, 23, 45, 25, 100),
    144.9: Outboard(526, 552, 469, 26, 45, 25, 100),
    194.9: Outboard(561, 589, 501, 28, 45, 25, 100),
    209.9: Outboard(652, 685, 582, 33, 45, 25, 100),
    300.0: Outboard(699, 734, 624, 35, 45, 25, 100),
    350.0: Outboard(884, 928, 789, 44, 45, 25, 100),
}


def table_row(horsepower: float) -> Outboard | None:
    """A power between two ranges takes the heavier. None above the table's end."""
    return next((row for most_hp, row in _BY_GREATEST_HP.items() if horsepower <= most_hp), None)


def outboard_of(boat: UsBoat) -> Outboard | None:
    """With the table's notes applied. None where the table does not reach."""
    if boat.propulsion != "outboard":
        return NO_ENGINE
    row = table_row(boat.max_horsepower or 0)
    if row is None or boat.engines > 1:
        return None
    if boat.diesel_dry_weight_lb:
        row = row.as_diesel(boat.diesel_dry_weight_lb)
    elif boat.transom_height_in and boat.transom_height_in <= SHORT_TRANSOM_IN:
        row = row.with_dry_weight(_SHORT_TRANSOM_SHARE * row.dry)
    return row if boat.portable_tank else row._replace(portable_tank=0)


def by_the_rule(boat: UsBoat) -> UsBoat:
    """Without the test weights that she supplies in place of the rule's own.

    A heavier one counts as stricter, but far heavier is ballast, whoever asked for it.
    """
    replaced = {"persons_weight_lb", "gear_weight_lb"}
    if outboard_of(boat):
        replaced |= {"engine_weight_lb", "engine_dry_weight_lb"}
    kept = {name: each for name, each in boat.supplied.items() if name not in replaced}
    return boat if kept == boat.supplied else boat.model_copy(update={"supplied": kept})


def total_weight(boat: UsBoat) -> Figure:
    row = outboard_of(boat)
    label = "Outboard, controls, battery and portable tank"
    figure = _figure(boat, "engine_total_weight_lb", label, "column 9", row and row.total)
    if row and not boat.portable_tank and not figure.remark:
        remark = "her file says that she is meant for no portable tank"
        return figure.model_copy(update={"remark": remark})
    return figure


def swamped_weight(boat: UsBoat) -> Figure:
    """Subpart H has no battery, and nor has its row of the table."""
    row = outboard_of(boat)
    columns = "columns 4 and 7" if boat.subpart == "G" else "column 4"
    label = "In place of the engine, submerged"
    weight_lb = row and row.swamped + row.battery_submerged
    return _figure(boat, "engine_weight_lb", label, columns, weight_lb)


def dry_weight(boat: UsBoat) -> Figure:
    row = outboard_of(boat)
    label = "Engine, controls, battery and portable tank, dry"
    weight_lb = row and row.dry + row.controls + row.battery_dry + row.portable_tank
    return _figure(boat, "engine_dry_weight_lb", label, "columns 2, 5, 6 and 8", weight_lb)


def _figure(boat: UsBoat, name: str, label: str, columns: str, weight_lb: float | None) -> Figure:
    figure = Figure(name=name, label=label, clause=f"{TABLE}, {columns}", value=None, unit="lb")
    if boat.propulsion == "inboard":
        return figure
    if weight_lb is None:
        remark = f"our table is for one engine of up to 350 hp; supply {name} from your own copy"
        return figure.model_copy(update={"remark": remark}).as_supplied(boat, "higher")
    return figure.model_copy(update={"value": round(weight_lb, 6)}).as_supplied(boat, "higher")
