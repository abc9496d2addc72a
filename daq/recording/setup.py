"""What a recording is made with. It is the data of the `opened` and each `resumed` entry."""

import re
from contextlib import suppress
from functools import lru_cache
from importlib.metadata import version
from pathlib import Path

from pydantic import ConfigDict, Field, ValidationError, computed_field

from daq.inputs.curves import read_curves
from daq.inputs.rulebooks import with_rulebook
from daq.inputs.text import read_text
from daq.inputs.toml_files import parse_boat, parse_rig
from daq.recording.revisions import Revisions
from protocols.boat.boat import Boat
from protocols.errors import InputError
from protocols.model import Model
from sensors.errors import SensorError
from sensors.passwords import refuse_passwords
from sensors.rig import Rig
from sensors.settings import Settings

# Verifying and reporting ask for them at every answer.
_parsed_boat = lru_cache(maxsize=16)(parse_boat)
_SEPARATOR = re.compile(r"""\bseparator\s*=\s*(["'])(.*?)\1""", re.IGNORECASE)


@lru_cache(maxsize=16)
def _parsed_rig(rig_toml: str, name: str) -> Rig:
    """Release 0.1.0 took any separator, and cut at commas. A rig that it stored must still open."""

    def as_it_was_read(written: re.Match[str]) -> str:
        try:
            Settings(separator=written[2])
        except ValidationError:
            return 'separator = ","'
        return written[0]

    return parse_rig(_SEPARATOR.sub(as_it_was_read, rig_toml), name)


class Setup(Model):
    model_config = ConfigDict(extra="ignore")  # a later release may store more

    boat_toml: str | None = None  # None where sensors were logged with no test
    boat_file: str = ""  # seen from the recording's folder, so that an edit to it is noticed
    # For the capsize warning: the heels and levers of each curve that the boat file names.
    curves: dict[str, tuple[tuple[float, float], ...]] = Field(default_factory=dict)
    rig_toml: str = ""
    rig_name: str = "the rig"  # its file, for messages
    simulated_boat: str | None = None  # the simulator's name for her, in a demo
    product_version: str = Field(default_factory=lambda: version("heelrig"))

    @computed_field  # type: ignore[prop-decorator]
    @property
    def revisions(self) -> Revisions:
        """Today's, to be stored. `Revisions.of_run` reads those that were."""
        return Revisions.today(self.rig)

    @property
    def boat(self) -> Boat:
        if self.boat_toml is None:
            raise InputError("this recording holds sensors only: it has no boat and no test.")
        return _parsed_boat(self.boat_toml, "the recording's boat")

    @property
    def rig(self) -> Rig:
        return _parsed_rig(self.rig_toml, self.rig_name)

    @property
    def simulated(self) -> bool:
        return self.simulated_boat is not None or self.rig.simulated


def read_setup(boat_path: Path | None, rig_path: Path | None) -> Setup:
    """Raises InputError where either file is wrong."""
    boat_toml, curves = None, {}
    if boat_path:
        boat_toml = with_rulebook(read_text(boat_path), boat_path)
        boat = parse_boat(boat_toml, boat_path)
        with suppress(InputError):  # no test needs them, and `assess` says what is wrong
            found = read_curves(boat, boat_path.parent)
            curves = {name: tuple(curve.points) for name, curve in found.items()}
    if rig_path is None:
        return Setup(boat_toml=boat_toml, curves=curves)
    rig_toml = read_text(rig_path)
    try:
        refuse_passwords(rig_toml)
    except SensorError as error:
        raise InputError(f"{rig_path}: {error}") from None
    parse_rig(rig_toml, rig_path)
    return Setup(boat_toml=boat_toml, curves=curves, rig_toml=rig_toml, rig_name=rig_path.name)
