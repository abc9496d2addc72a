"""The alarm through the computer's own loudspeaker, since many terminals never play their bell."""

import math
import shutil
import subprocess
import sys
import wave
from array import array
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

RATE_HZ = 22_050
TONES_HZ = (2000, 1400) * 3  # where a laptop's small speaker and the ear are both at their best
TONE_S = 0.2
# macOS, then PipeWire, PulseAudio and ALSA. One that is installed may still find no sound server.
PLAYERS = ("afplay", "pw-play", "paplay", "aplay")


class Siren:
    def __init__(self) -> None:
        self._players = [player for player in PLAYERS if shutil.which(player)]
        self._playing: subprocess.Popen[bytes] | None = None

    def sound(self) -> None:
        """Once, without waiting. It never raises: the screen must go on showing the alarm."""
        with suppress(OSError, RuntimeError):
            if sys.platform == "win32":
                import winsound

                winsound.PlaySound(str(self._file), winsound.SND_FILENAME | winsound.SND_ASYNC)
            else:
                self._start_a_player()

    def _start_a_player(self) -> None:
        status = self._playing.poll() if self._playing else 0
        if status is None or not self._players:
            return
        if status:
            self._players.append(self._players.pop(0))
        quiet = subprocess.DEVNULL
        command = [self._players[0], str(self._file)]
        self._playing = subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet)

    @cached_property
    def _file(self) -> Path:
        self._folder = TemporaryDirectory(prefix="heelrig-", ignore_cleanup_errors=True)
        path = Path(self._folder.name) / "alarm.wav"
        samples = array("h")
        for tone_hz in TONES_HZ:
            turns = (tone_hz * n / RATE_HZ for n in range(round(TONE_S * RATE_HZ)))
            samples.extend(round(30_000 * math.sin(math.tau * turn)) for turn in turns)
        with wave.open(str(path), "wb") as sound:
            sound.setparams((1, samples.itemsize, RATE_HZ, 0, "NONE", ""))
            sound.writeframes(samples.tobytes())
        return path
