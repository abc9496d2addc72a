"""What the service's process is asked to do."""

from pathlib import Path
from typing import Literal

from protocols.model import Model


class RunJob(Model):
    kind: Literal["run"] = "run"
    path: Path
    boat_path: Path
    rig_path: Path | None


class ResumeJob(Model):
    kind: Literal["resume"] = "resume"
    path: Path
    rig_path: Path | None


class DemoJob(Model):
    kind: Literal["demo"] = "demo"
    path: Path
    test: str
    boat_name: str | None
    speed: float


Job = RunJob | ResumeJob | DemoJob
