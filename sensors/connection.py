"""The keys of a rig file that say where a sensor is, and which instrument it is."""

import ipaddress
import re
from collections.abc import Sequence
from datetime import date
from typing import Annotated, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    ValidationInfo,
    field_validator,
    model_validator,
)

from sensors.address import MQTT_PORT, Credentials, parse_mqtt_address
from sensors.chunk import Poll
from sensors.link_kinds import LINK_KEYS, MQTT, LinkKind, kind_of_port

LOOPBACK = "127.0.0.1"
_BARE_IP_ADDRESS = re.compile(r"\d+(\.\d+){3}(:\d+)?")
_PASSWORD_ENV = "The environment variable that holds the password, such as MQTT_PASSWORD."


def _check_variable_name(name: str) -> str:
    # So narrow a form keeps out a password that is written here by mistake.
    if not re.fullmatch(r"([A-Z0-9]+_)+PASSWORD", name):
        raise ValueError(
            "give the name of an environment variable, in capitals and ending in _PASSWORD, such "
            'as "MQTT_PASSWORD". The password itself goes in that variable'
        )
    return name


VariableName = Annotated[str, AfterValidator(_check_variable_name)]


class Table(BaseModel):
    """Any table of a rig file."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        populate_by_name=True,
        hide_input_in_errors=True,
    )


class Connection(Table):
    """The part of a `[[sensor]]` table that is the same for every format."""

    name: str = Field(description="What the screen and the report call it. Unique in the rig.")

    port: str | None = Field(
        default=None,
        description="A serial port, a USB adapter's serial number, or an address that begins "
        "with socket://, rfc2217://, udp://, modbus://, http:// or ble://.",
    )
    baud: int | None = Field(
        default=None, gt=0, le=12_000_000, description="Where it is not the format's usual rate."
    )
    framing: str | None = Field(
        default=None, description='Data bits, parity and stop bits, as in "7E1".'
    )
    poll_interval_s: float | None = Field(
        default=None, ge=0.01, le=1, description="How often a device is asked; 0.1 if not given."
    )

    mqtt: str | None = Field(
        default=None, description="mqtt://HOST:PORT/TOPIC, or mqtts:// for TLS, in place of port."
    )
    username: str | None = Field(default=None, description="For the MQTT broker.")
    password_env: VariableName | None = Field(default=None, description=_PASSWORD_ENV)
    ca_file: str | None = Field(
        default=None, description="The certificate of the authority that vouches for the broker."
    )

    serial_number: str | None = Field(
        default=None, description="Of the instrument, not of its USB adapter."
    )
    calibrated: date | None = Field(
        default=None, strict=True, description="The day of its last calibration."
    )
    calibration_due: date | None = Field(
        default=None, strict=True, description="After this day a warning stays on the screen."
    )

    @property
    def link(self) -> LinkKind:
        return MQTT if self.port is None else kind_of_port(self.port)

    @property
    def place(self) -> str:
        return self.port or str(self.mqtt)

    @property
    def polls(self) -> tuple[Poll, ...]:
        """What to ask in each round. Nothing, for a device that sends by itself."""
        return ()

    @property
    def credentials(self) -> Credentials:
        return Credentials(self.username, self.password_env, self.ca_file)

    @field_validator("name", "port", "username", "ca_file", "serial_number")
    @classmethod
    def _check_one_line(cls, text: str | None, info: ValidationInfo) -> str | None:
        text = text and text.replace("\u00a0", " ")
        if text is not None and not (text.strip() and text.isprintable()):
            # In double quotes, TOML reads the \t of C:\temp as a tab.
            mend = "; put a Windows path in single quotes" * (info.field_name == "ca_file")
            raise ValueError(f"write the {info.field_name} as one line of text, not empty{mend}")
        return text

    @field_validator("calibrated", "calibration_due", mode="before")
    @classmethod
    def _allow_a_quoted_date(cls, day: object) -> object:
        try:
            return date.fromisoformat(day) if isinstance(day, str) else day
        except ValueError:
            raise ValueError("write the date as year-month-day, such as 2027-03-31") from None

    @field_validator("framing")
    @classmethod
    def _check_framing(cls, framing: str | None) -> str | None:
        if framing is not None and not re.fullmatch("[78][NEO][12]", framing):
            raise ValueError(
                'give data bits (7, 8), parity (N, E, O) and stop bits (1, 2), such as "8N1"'
            )
        return framing

    @field_validator("port")
    @classmethod
    def _check_port(cls, port: str | None) -> str | None:
        if port is not None:
            if _BARE_IP_ADDRESS.fullmatch(port):
                raise ValueError(
                    "begin the address with http:// for a phone, modbus:// for Modbus TCP, "
                    "socket:// for a serial server, or udp://"
                )
            kind_of_port(port).check_address(port)
        return port

    @field_validator("mqtt")
    @classmethod
    def _check_address(cls, url: str | None) -> str | None:
        if url is not None:
            parse_mqtt_address(url)
        return url

    @model_validator(mode="after")
    def _check_connection(self) -> Self:
        if fault := self._place_fault() or self._login_fault() or self._dates_fault():
            raise ValueError(f'sensor "{self.name}" {fault}')
        return self

    def _place_fault(self) -> str | None:
        if self.port is None and self.mqtt is None:
            return 'needs port = "/dev/ttyUSB0" (or "COM3"), or mqtt = "mqtt://HOST/TOPIC"'
        if self.port is not None and self.mqtt is not None:
            return "has both port and mqtt; keep one"
        for key in LINK_KEYS:
            if getattr(self, key) is not None and key not in self.link.keys:
                return f"is on {self.link.title}, which has no use for {key}; remove {key}"
        return None

    def _login_fault(self) -> str | None:
        if self.password_env and not self.username:
            return "has password_env, so it needs a username too"
        if self.ca_file and not parse_mqtt_address(str(self.mqtt)).tls:
            return "has ca_file, which is for TLS; begin its address with mqtts://"
        return None

    def _dates_fault(self) -> str | None:
        if self.calibrated and self.calibration_due and self.calibration_due < self.calibrated:
            return "has calibration_due before calibrated; correct one of them"
        return None


class Broker(Table):
    """Asks for the built-in MQTT broker."""

    port: int = Field(default=MQTT_PORT, ge=1, le=65535, description="On which it listens.")
    listen: str = Field(
        default=LOOPBACK, description='An address of this computer, or "0.0.0.0" for all.'
    )
    username: str | None = Field(
        default=None, min_length=1, description="Needed to listen beyond this computer."
    )
    password_env: VariableName | None = Field(default=None, description=_PASSWORD_ENV)

    @property
    def credentials(self) -> Credentials:
        return Credentials(self.username, self.password_env)

    @field_validator("listen")
    @classmethod
    def _check_listen(cls, address: str) -> str:
        try:
            return str(ipaddress.ip_address(address))
        except ValueError:
            raise ValueError('give an IP address of this computer, or "0.0.0.0" for all') from None

    @model_validator(mode="after")
    def _check_login(self) -> Self:
        if (self.username is None) != (self.password_env is None):
            raise ValueError("give both username and password_env, or neither")
        if self.listen != LOOPBACK and self.password_env is None:
            raise ValueError(
                f"a broker that listens beyond {LOOPBACK} needs a password, or anyone on the "
                'network could send readings; add username and password_env = "MQTT_PASSWORD"'
            )
        return self


def check_shared_ports(sensors: Sequence[Connection]) -> None:
    """Raises ValueError unless each port has one sensor, or is a bus of addressed ones."""
    for port in dict.fromkeys(sensor.port for sensor in sensors if sensor.port):
        sharing = [sensor for sensor in sensors if sensor.port == port]
        if len(sharing) == 1:
            continue
        start = f'{len(sharing)} sensors have the port "{port}"'
        if not all(sensor.polls and sensor.polls[0].unit is not None for sensor in sharing):
            raise ValueError(f"{start}; give each its own. Only Modbus devices can share one")
        if len({(sensor.baud, sensor.framing) for sensor in sharing}) > 1:
            raise ValueError(f"{start}; give them all the same baud and framing")
        if len({sensor.polls for sensor in sharing}) < len(sharing):
            raise ValueError(f"{start}, and two are one device; give each its own Modbus address")
