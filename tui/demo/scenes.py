"""The tests that the demo can play."""

from protocols.errors import InputError
from tui.demo.air_tank import AirTankScene
from tui.demo.downflooding import DownfloodingScene
from tui.demo.flotation import FlotationScene
from tui.demo.gunwale_load import GunwaleLoadScene
from tui.demo.inclining import IncliningScene
from tui.demo.offset_load import OffsetLoadScene
from tui.demo.scene import Scene
from tui.demo.us_boats import US_SCENES
from tui.demo.weighing import WeighingScene
from tui.demo.wind_heel import WindHeelScene
from tui.demo.wind_stiffness import WindStiffnessScene

SCENES: dict[str, type[Scene]] = {
    scene.test: scene
    for scene in (
        OffsetLoadScene,
        AirTankScene,
        FlotationScene,
        DownfloodingScene,
        WindHeelScene,
        GunwaleLoadScene,
        IncliningScene,
        WeighingScene,
        WindStiffnessScene,
        *US_SCENES,
    )
}


def scene_for(test: str) -> type[Scene]:
    if test not in SCENES:
        raise InputError(f"--test: there is no demo of '{test}'. Use one of: {', '.join(SCENES)}.")
    return SCENES[test]


def boat_for(scene: type[Scene], boat_name: str | None) -> str:
    if boat_name is None:
        return next(iter(scene.designs))
    if boat_name not in scene.designs:
        names = ", ".join(scene.designs)
        raise InputError(f"--boat: no simulated boat is called '{boat_name}'. Use one of: {names}.")
    return boat_name
