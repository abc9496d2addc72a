"""The rig file: the sensors, and the role that each one fills."""

from collections import Counter
from typing import Self

from pydantic import Field, model_validator

from sensors.channel import NO_ROLE, ROLES, Channel
from sensors.connection import Broker, Table, check_shared_ports
from sensors.sensor import Sensor, role_advice

__all__ = ["ROLES", "Broker", "Channel", "Rig", "Sensor"]

# A sensor that names no role takes the first of these that is free.
_DEFAULT_ROLES: dict[str, tuple[str, ...]] = {
    "roll": ("heel", "second_heel"),
    "pitch": ("heel", "second_heel"),
    "mass": ("load",),
    "pressure": ("pressure",),
}


class Rig(Table):
    sensors: tuple[Sensor, ...] = Field(
        default=(), alias="sensor", description="One table for each sensor."
    )
    broker: Broker | None = Field(default=None, description="Starts the built-in MQTT broker.")
    simulated: bool = Field(
        default=False, description="Marks all that the rig records as simulated."
    )

    def channels(self) -> list[Channel]:
        """One channel for each role that a sensor fills, in the order of `ROLES`."""
        holders = self._role_holders()
        channels = {role: _main_channel(role, sensor) for role, sensor in holders.items()}
        inclinometer = holders.get("heel")
        if inclinometer and len(inclinometer.quantities) > 1 and "trim" not in channels:
            channels["trim"] = Channel(
                role="trim",
                sensor=inclinometer.name,
                quantity=inclinometer.quantities[1],
                accuracy=channels["heel"].accuracy,
                stale_after_s=inclinometer.stale_after_s,
            )
        return [channels[role] for role in ROLES if role in channels]

    def _role_holders(self) -> dict[str, Sensor]:
        holders: dict[str, Sensor] = {}
        # Named roles go first, so that a default never takes one of them.
        for sensor in sorted(self.sensors, key=lambda sensor: sensor.role is None):
            role = sensor.role or _default_role(sensor, holders)
            if role in holders:
                raise ValueError(
                    f'sensors "{holders[role].name}" and "{sensor.name}" both have the role '
                    f'"{role}"; for one of them, {role_advice(sensor.main_quantity)}'
                )
            if role != NO_ROLE:
                holders[role] = sensor
        return holders

    @model_validator(mode="after")
    def _check_sensors_differ(self) -> Self:
        for name, count in Counter(sensor.name for sensor in self.sensors).items():
            if count > 1:
                raise ValueError(f'{count} sensors have the name "{name}"; give each its own')
        check_shared_ports(self.sensors)
        self._role_holders()
        return self


def _default_role(sensor: Sensor, holders: dict[str, Sensor]) -> str:
    quantity = sensor.main_quantity
    if quantity not in _DEFAULT_ROLES:
        raise ValueError(f'sensor "{sensor.name}" measures a {quantity}; {role_advice(quantity)}')
    roles = _DEFAULT_ROLES[quantity]
    return next((role for role in roles if role not in holders), roles[-1])


def _main_channel(role: str, sensor: Sensor) -> Channel:
    return Channel(
        role=role,
        sensor=sensor.name,
        quantity=sensor.main_quantity,
        accuracy=None if sensor.accuracy is None else sensor.accuracy * sensor.unit_factor,
        stale_after_s=sensor.stale_after_s,
        scale=sensor.scale,
        offset=sensor.offset * sensor.unit_factor,
    )
