"""The service's own process. Its first line of output is its address, or why it has none."""

import asyncio
import gc
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from pydantic import TypeAdapter

from daq.boat_file import as_seen_from
from daq.clock import monotonic_clock
from daq.recording.files import is_being_written
from daq.recording.reader import Recording
from daq.recording.setup import read_setup
from daq.service import Service, resumed_service
from daq.web.server import serving
from daq.web.share import Share
from protocols.errors import InputError
from tui.heartbeat import Screens
from tui.jobs import DemoJob, Job, ResumeJob, RunJob
from tui.shutdown import run_loop, until_stopped
from tui.watch_address import forget_watch_url, former_watch_url, keep_watch_url


@asynccontextmanager
async def started(job: Job) -> AsyncIterator[str]:
    """Yields the operator's address."""
    share = job.share
    if isinstance(job, ResumeJob) and share.listen:
        share = share.model_copy(update={"former_url": former_watch_url(job.path)})
    async with _started(job, share) as url:
        if share.listen:
            await keep_watch_url(job.path, url)
        elif not isinstance(job, ResumeJob):
            forget_watch_url(job.path)
        yield url


@asynccontextmanager
async def _started(job: Job, share: Share) -> AsyncIterator[str]:
    if isinstance(job, DemoJob) or (isinstance(job, ResumeJob) and _was_a_demo(job)):
        from tui.demo.dock import open_dock, reopen_dock

        if isinstance(job, DemoJob):
            opening = open_dock(job.boat_name, job.path, job.speed, job.test, share)
        else:
            opening = reopen_dock(job.path, share=share)
        async with opening as dock:
            dock.service.rehearsing = isinstance(job, DemoJob) and job.rehearse
            yield dock.url
        return

    boat_file = as_seen_from(job.path, job.boat_path) if job.boat_path else ""
    if isinstance(job, RunJob):
        setup = read_setup(job.boat_path, job.rig_path).model_copy(update={"boat_file": boat_file})
        service = Service(job.path, setup, monotonic_clock())
    else:
        rig = read_setup(None, job.rig_path) if job.rig_path else None
        service = resumed_service(job.path, rig, boat_file=boat_file)
    async with service.running(), serving(service, share) as url:
        yield url


def _was_a_demo(job: ResumeJob) -> bool:
    with Recording(job.path) as recording:
        return recording.setup.simulated_boat is not None


async def _serve(job: Job) -> None:
    def patience_s() -> float:
        return job.abandoned_after_s if is_being_written(job.path) else 0

    screens, trouble = Screens(), ""
    try:
        async with started(job) as url, screens.listening(url, job.path) as address:
            gc.freeze()  # or each full collection would go through every module, and hold alarms up
            _say(address.model_dump_json())
            endings = map(asyncio.create_task, (until_stopped(), screens.until_done(patience_s)))
            await asyncio.wait(list(endings), return_when=asyncio.FIRST_COMPLETED)
    except InputError as error:
        trouble = str(error)
        raise
    finally:
        await screens.say_goodbye(trouble)


def _say(line: str) -> None:
    with suppress(OSError):  # the screen's process is gone already
        print(line, flush=True)


if __name__ == "__main__":
    try:
        run_loop(_serve(TypeAdapter(Job).validate_json(sys.argv[1])))
    except InputError as error:
        _say(str(error))
        sys.exit(2)
