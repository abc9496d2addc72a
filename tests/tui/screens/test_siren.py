"""An alarm is heard until somebody acknowledges it."""

import sys
import wave
from functools import partial

import pytest

from daq.messages import Alarm
from protocols.procedure.prompt import Field, text
from tests.support import until
from tests.tui.screens.bench import open_bench, prompt
from tui.screens import app
from tui.screens.siren import Siren

HEEL = Alarm(name="heel", text="She is going over.", urgent=True)


class CountedSiren(Siren):
    count = 0

    def sound(self):
        self.count += 1


@pytest.fixture
def siren(monkeypatch):
    monkeypatch.setattr(app, "RING_EVERY_S", 0.02)
    return CountedSiren()


async def test_it_repeats_until_a_key_or_another_screen_acknowledges_it(siren):
    async with open_bench(app_type=partial(app.OperatorApp, siren=siren)) as bench:
        assert siren.count == 0
        await bench.update(alarms=(HEEL,))
        await until(lambda: siren.count >= 3)
        await bench.press("x")
        await until(lambda: bench.acknowledged == ["heel"])
        heard = siren.count
        await bench.update(alarms=(HEEL.model_copy(update={"name": "wet"}),), acknowledged=("wet",))
        await bench.update(time_s=101)
        assert siren.count == heard


async def test_it_sounds_while_the_cursor_is_on_its_tick(siren):
    heard = Field(name="heard", label="I can hear it", kind="tick", sounds_alarm=True)
    form = prompt(text("who", "Who"), heard)
    async with open_bench(app_type=partial(app.OperatorApp, siren=siren), prompt=form) as bench:
        await bench.press("a")
        assert siren.count == 0
        await bench.press("enter")
        assert siren.count > 0


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has its own player")
async def test_a_player_that_fails_gives_way_to_the_next(tmp_path, monkeypatch):
    played = tmp_path / "played.wav"
    for name, script in (
        ("pw-play", "exit 1"),
        ("aplay", f'/bin/cp "$1" {played}.part; /bin/mv {played}.part {played}'),
    ):
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    siren = Siren()
    await until(lambda: siren.sound() or played.exists())
    with wave.open(str(played)) as sound:
        assert sound.getnframes() / sound.getframerate() > 1
