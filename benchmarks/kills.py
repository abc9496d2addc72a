"""Kills the service at random moments of a test, and resumes it each time.

    python -m benchmarks.kills [--kills 200] [--seed 1]

A simulated sensor counts at 100 Hz while an operator confirms steps. Some kills come just after the
service takes the lock, while it creates or reopens the file.
"""

import argparse
import asyncio
import random
import statistics
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks import operating, rigs
from daq.client import Client
from daq.recording.files import is_being_written
from daq.recording.reader import Recording
from tui.jobs import Job, ResumeJob

MOST_LOST_S = 0.1


@dataclass
class Trial:
    """One recording, through all of its kills."""

    job: Job
    sender: rigs.Sender
    confirmed: list[str] = field(default_factory=list)  # the topics whose reply said "saved"
    lost_s: list[float] = field(default_factory=list)
    steps: int = 0
    is_over: bool = False

    async def kill_while_opening(self, after_s: float) -> None:
        with rigs.ServiceProcess(self._next_job()) as service:
            while service.process.poll() is None and not is_being_written(self.job.path):
                await asyncio.sleep(0.001)
            await asyncio.sleep(after_s)
        if self.job.path.exists():
            self._check()

    async def kill_while_testing(self, after_s: float) -> None:
        with rigs.ServiceProcess(self._next_job()) as service:
            async with Client((await service.address()).url) as client:
                await operating.next_state(client, lambda state: state.sensors[0].ok)
                answering = asyncio.create_task(self._operate(client))
                await asyncio.sleep(after_s)
                service.process.kill()
                killed_s = time.monotonic()
                answering.cancel()
                with suppress(asyncio.CancelledError):
                    await answering
        numbers = self._check()
        first_lost = numbers[-1] + 1 if numbers else 0
        sent_s = self.sender.sent_s[first_lost : first_lost + 1] or [killed_s]
        self.lost_s.append(max(killed_s - sent_s[0], 0))

    def _next_job(self) -> Job:
        path = self.job.path
        return ResumeJob(path=path, rig_path=None) if path.exists() else self.job

    async def _operate(self, client: Client) -> None:
        answered = 0
        while not self.is_over:
            state = await operating.next_state(client, lambda state: state.prompt_id > answered)  # noqa: B023
            assert state.prompt is not None
            self.is_over = state.shown_result is not None
            if not self.is_over:
                reply = await operating.answer(client.send, state)
                assert not reply.refusal, f"{state.prompt.title}: {reply.refusal}"
                self.confirmed.append(state.prompt.topic)
                answered = state.prompt_id
                await asyncio.sleep(0.03)

    def _check(self) -> list[int]:
        """Returns the counts that the latest run recorded."""
        with Recording(self.job.path) as recording:
            assert (broken := recording.first_break()) is None, broken
            journal = recording.journal
            began_s = max(e.time_s for e in journal.entries if e.kind in ("opened", "resumed"))
            values = [sample.value for sample in recording.samples(began_s)]
        stored = [answer.topic for answer in journal.answers]
        assert stored[: len(self.confirmed)] == self.confirmed, "a confirmed answer is lost"
        self.confirmed = stored  # one more may be saved whose reply never came
        self.steps = sum(answer.kind == "step" for answer in journal.answers)
        numbers = [rigs.counted(value) for value in values if value is not None]
        assert not numbers or len(numbers) == numbers[-1] - numbers[0] + 1, "a hole in the samples"
        return numbers


async def run(kills: int, seed: int, folder: Path) -> list[Trial]:
    chance, port = random.Random(seed), rigs.Port(folder / "counter")
    trials: list[Trial] = []
    with rigs.Sender([port], rigs.count, 100) as sender:
        for number in range(kills):
            if not trials or trials[-1].is_over:
                job = rigs.new_job(folder, port.table(**rigs.COUNTER), f"{number}.heelrig")
                trials.append(Trial(job, sender))
                await trials[-1].kill_while_opening(chance.uniform(0, 0.03))
            elif chance.random() < 0.1:
                await trials[-1].kill_while_opening(chance.uniform(0, 0.03))
            else:
                await trials[-1].kill_while_testing(chance.uniform(0.2, 1))
    port.unplug()
    return trials


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        trials = asyncio.run(run(arguments.kills, arguments.seed, Path(folder)))
    lost_ms = [1000 * lost_s for trial in trials for lost_s in trial.lost_s]
    print(rigs.machine())
    print(f"{arguments.kills} kills, {arguments.kills - len(lost_ms)} of them while opening")
    print(f"{sum(t.steps for t in trials)} steps in {len(trials)} recordings, none lost")
    print(f"samples lost: median {statistics.median(lost_ms):.0f} ms, most {max(lost_ms):.0f} ms")
    return int(max(lost_ms) > 1000 * MOST_LOST_S)


if __name__ == "__main__":
    sys.exit(main())
