"""The `heelrig` command on a pseudo-terminal."""

import os
import subprocess
import threading
from contextlib import contextmanager, suppress

from tests.command_line import HEELRIG
from tests.support import until


class Terminal:
    def __init__(self, arguments):
        self._master, slave = os.openpty()
        self.shown = b""
        self.process = subprocess.Popen(
            [*HEELRIG, *arguments], stdin=slave, stdout=slave, stderr=slave, start_new_session=True
        )
        os.close(slave)
        self._reading = threading.Thread(target=self._read, daemon=True)
        self._reading.start()

    def _read(self):
        with suppress(OSError), os.fdopen(self._master, "rb", buffering=0) as screen:
            while data := screen.read(65536):
                self.shown += data

    def press(self, keys):
        os.write(self._master, keys)

    async def shows(self, words):
        await until(lambda: words.encode() in self.shown or not self._reading.is_alive(), 60)
        assert words.encode() in self.shown


@contextmanager
def terminal(*arguments):
    opened = Terminal(arguments)
    try:
        yield opened
    finally:
        opened.process.kill()
        opened.process.wait()
