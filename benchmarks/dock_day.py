"""What a typed offset-load test costs on the dock: screens, keys, and weight carried.

    python -m benchmarks.dock_day [--weights sets|weighed|bags] [--show]

Keys are pressed in the real screen, against the real service. The boat is the simulator's open
skiff for six, and her file gives no crew area. The operator has a level and a tape, reads them to
0.1° and 1 cm, takes each default, and does both sides and step i). Screens and keys are counted
from the first screen to the verdict, and the weight until it is all ashore again.
"""

import argparse
import asyncio
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from textual import events

from daq.clock import monotonic_clock
from daq.recording.setup import Setup
from daq.service import Service
from daq.web.server import serving
from daq.web.share import PRIVATE
from firmware_sim.afloat import BoatAfloat
from firmware_sim.boats import BOATS
from protocols.offset_load.carrying import carried_kg
from protocols.offset_load.load import Load
from protocols.particulars import SIDES
from protocols.procedure.prompt import Field, Prompt
from tui.demo.offset_load import simulated_weights
from tui.screens import controls
from tui.screens.app import OperatorApp

DESIGN = BOATS["passes"]
BAG_KG = {"sets": "85", "weighed": "", "bags": "25"}
AIMS = {"screens before the first weight": 8, "screens": 34, "keys": 200, "tonnes carried": 3.3}
DEADLINE_S = 60


@dataclass
class Cost:
    screens: int = 0
    screens_before_a_weight: int | None = None
    keys: int = 0
    carried_kg: float = 0
    steps: int = 0
    verdict: str = ""

    @property
    def figures(self) -> list[float]:
        tonnes = round(self.carried_kg / 1000, 2)
        return [self.screens_before_a_weight or 0, self.screens, self.keys, tonnes]


def _written(value: float, decimals: int) -> str:
    """As on a clipboard: .5 for 0.50."""
    return f"{round(value, decimals):g}".removeprefix("0") or "0"


def what_is_known(prompt: Prompt, bag_kg: str) -> dict[str, str]:
    """What the operator would put in each field. A field that is not named is left alone."""
    boat, area = BoatAfloat(DESIGN), DESIGN.crew_areas[0]
    known = {"operator": "Ann", "place": "Hamble", "wind": "Calm", "test": "offset-load"}
    known |= {"tanks": "none", "has_drains": "no", "obvious": "amidships", "has_hidden": "no"}
    known |= {"crew": "weights", "bag_kg": bag_kg}
    if prompt.topic == "crew_area":
        names = ("edge_m", "aft_m", "forward_m", "height_m")
        known |= {name: _written(getattr(area, name), 2) for name in names}
    elif prompt.topic == "list":
        known |= {f"{side}_m": _written(boat.gunwale_freeboard_m(side), 2) for side in SIDES}
    elif prompt.topic == "add":
        known["mass_kg"] = _written(prompt.context["mass_kg"], 1)
    elif prompt.topic == "measure":
        load = Load.model_validate(prompt.context["load"])
        settled = boat.settled(simulated_weights(load))
        assert settled is not None
        points = [point for point in DESIGN.flood_points if point.is_on(load.side)]
        known["heel_deg"] = _written(abs(settled.heel_deg), 1)
        known["freeboard_m"] = _written(min(map(settled.height_over_water_m, points)), 2)
    return known


class Typist:
    def __init__(self, app: OperatorApp, bag_kg: str, show: bool) -> None:
        self._app, self._bag_kg, self._show = app, bag_kg, show
        self.cost = Cost()

    async def play(self) -> None:
        app, cost = self._app, self.cost
        aboard: Load | None = None
        while True:
            await self._settled()
            assert app.state is not None and app.state.prompt is not None
            prompt = app.state.prompt
            if prompt.topic == "measure":
                load = Load.model_validate(prompt.context["load"])
                cost.carried_kg += self._carried_kg(aboard, load)
                cost.screens_before_a_weight = cost.screens_before_a_weight or cost.screens
                aboard, cost.steps = load, cost.steps + 1
            cost.screens += 1
            if self._show:
                await self._print_screen()
            if result := app.state.shown_result:
                cost.carried_kg += carried_kg(aboard, None)
                cost.verdict = result.headline
                return
            await self._answer(prompt)

    @staticmethod
    def _carried_kg(aboard: Load | None, load: Load) -> float:
        """When a side is cleared, its first set goes ashore with the rest."""
        is_cleared = aboard is not None and aboard.side != load.side and len(load.sets) == 1
        return carried_kg(aboard, None) + load.total_kg if is_cleared else carried_kg(aboard, load)

    async def _answer(self, prompt: Prompt) -> None:
        keyboard, known = self._app.controls, what_is_known(prompt, self._bag_kg)
        form = keyboard.form
        assert form is not None
        for _ in range(len(prompt.fields) + 2):
            if field := form.current:
                await self._fill(field, known.pop(field.name, ""))
            await self._press("enter")
            await self._settled()
            if keyboard.refusal or keyboard.dialog:
                await self._print_screen()
                raise RuntimeError(f"'{prompt.title}' did not take an honest answer.")
            if keyboard.form is not form:
                return
        raise RuntimeError(f"Enter does not get past '{prompt.title}'.")

    async def _fill(self, field: Field, text: str) -> None:
        form = self._app.controls.form
        assert form is not None
        if field.kind != "choice":
            await self._press(*text)
        while field.kind == "choice" and text and form.chosen(field) != text:
            await self._press("right")

    async def _press(self, *keys: str) -> None:
        for key in keys:
            self._app.post_message(events.Key(key, key if len(key) == 1 else None))
        self.cost.keys += len(keys)
        handled = asyncio.Event()
        self._app.call_later(handled.set)
        await handled.wait()

    async def _settled(self) -> None:
        async with asyncio.timeout(DEADLINE_S):
            while not (self._app.controls.form and self._app.controls.ready):
                await asyncio.sleep(0.005)

    async def _print_screen(self) -> None:
        await asyncio.sleep(0.3)  # for the paint
        print(
            *(strip.text for strip in self._app.screen._compositor.render_strips()),
            sep="\n",
            file=sys.__stdout__,
        )


async def measure(weights: str, folder: Path, show: bool = False) -> Cost:
    boat_toml = DESIGN.boat_toml().partition("[[crew_area]]")[0]
    path, setup = folder / f"{weights}.heelrig", Setup(boat_toml=boat_toml)
    service = Service(path, setup, monotonic_clock())
    async with service.running(), serving(service, PRIVATE) as url:
        app = OperatorApp(url)
        async with app.run_test(size=(80, 24)):
            typist = Typist(app, BAG_KG[weights], show)
            await typist.play()
    return typist.cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--weights", choices=BAG_KG, action="append", help="all three if none")
    parser.add_argument("--show", action="store_true", help="print every screen")
    options = parser.parse_args()
    controls.GLANCE_S = controls.REPEAT_S = 0  # a program reads faster than a person
    with tempfile.TemporaryDirectory() as folder:
        costs = {
            weights: asyncio.run(measure(weights, Path(folder), options.show))
            for weights in options.weights or BAG_KG
        }
    print(f"{'':32}{'aim':>8}", *(f"{weights:>20}" for weights in costs), sep="")
    for index, (name, aim) in enumerate(AIMS.items()):
        print(f"{name:32}{aim:8g}", *(f"{c.figures[index]:20g}" for c in costs.values()), sep="")
    print(f"{'steps':40}", *(f"{cost.steps:20}" for cost in costs.values()), sep="")
    print(f"{'verdict':40}", *(f"{cost.verdict:>20}" for cost in costs.values()), sep="")


if __name__ == "__main__":
    main()
