"""Passwords live in the environment. A rig file is copied into every recording, so it has none."""

import os
import re
from urllib.parse import unquote

from sensors.errors import SensorError

_VARIABLE = re.compile(r"\b(?:[A-Z0-9]+_)+PASSWORD\b")
_LOOKS_LIKE_A_PASSWORD = re.compile(
    r"""
      ://[^\s"']*:[^"']*@                                                 # in an address
    | (password|passwd|passphrase|secret|token|pwd|\bpw) ["']? \s* [=:]   # as a key or a note
    | \bpass \s* =
    | \bpassword \s+ is \s+ \S+ \s* $
    """,
    re.IGNORECASE | re.VERBOSE,
)


def password_in(variable: str) -> str:
    if password := os.environ.get(variable):
        return password
    raise SensorError(
        f"the environment variable {variable} is not set. Put the MQTT password in it, in the "
        "terminal that starts heelrig."
    )


def refuse_passwords(rig_text: str) -> None:
    """Raises SensorError, which names the line and repeats none of it. Comments count too."""
    in_use = {name: os.environ.get(name) for name in _VARIABLE.findall(rig_text)}
    for number, line in enumerate(rig_text.splitlines(), start=1):
        if _LOOKS_LIKE_A_PASSWORD.search(line):
            raise SensorError(
                f"line {number} seems to hold a password, and the whole file is copied into every "
                'recording. Take it out. Write password_env = "MQTT_PASSWORD", and put the '
                "password in that environment variable."
            )
        for name, password in in_use.items():
            if password and (password in line or password in unquote(line)):
                raise SensorError(
                    f"line {number} holds the password that is in {name}, and the whole file is "
                    "copied into every recording. Take it out, or choose another password."
                )
