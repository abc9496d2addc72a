"""Writing the report from the screen, which stays live meanwhile."""

import asyncio
from pathlib import Path

from protocols.errors import InputError
from tui.screens.lines import Lines, badge, wrap
from tui.screens.themes import BAD, GOOD, LEAD


class Reporter:
    def __init__(self, recording: Path) -> None:
        self.busy = False
        self._recording = recording
        self._news = ("", "")  # words and style
        self._prompt_id = 0

    async def write(self) -> None:
        if self.busy:
            return
        self.busy, self._news = True, ("Being written…", LEAD)
        try:
            self._news = f"Saved as {await asyncio.to_thread(self._write)}", GOOD
        except (InputError, OSError) as error:
            self._news = f"NOT written: {error}", BAD
        except Exception as error:  # the screen must outlive it: weights may be aboard
            self._news = f"NOT written, through a fault in heelrig: {error!r}", BAD
        finally:
            self.busy = False

    def follow(self, prompt_id: int) -> None:
        """News of a report lasts until the test moves on, which puts that report out of date."""
        if prompt_id != self._prompt_id and not self.busy:
            self._news = ("", "")
        self._prompt_id = prompt_id

    def lines(self, width: int) -> Lines:
        text, style = self._news
        return wrap(text, width, style, badge("REPORT", style) + " ") if text else []

    def _write(self) -> Path:
        from daq.report import write_report

        return write_report(self._recording)
