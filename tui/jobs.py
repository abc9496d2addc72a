"""What the service's process is asked to do."""

from pathlib import Path
from typing import Literal

from daq.web.share import PRIVATE, Share
from protocols.model import Model


class _Job(Model):
    path: Path
    share: Share = PRIVATE  # it holds no secret: a job is passed on the command line
    abandoned_after_s: float = 30 * 60  # with no screen, the service then closes the recording


class RunJob(_Job):
    kind: Literal["run"] = "run"
    boat_path: Path
    rig_path: Path | None


class ResumeJob(_Job):
    kind: Literal["resume"] = "resume"
    rig_path: Path | None
    boat_path: Path | None = None  # where her file is now, if it is not where it was


class DemoJob(_Job):
    kind: Literal["demo"] = "demo"
    test: str
    boat_name: str | None
    speed: float
    rehearse: bool = False
    abandoned_after_s: float = 60


Job = RunJob | ResumeJob | DemoJob
