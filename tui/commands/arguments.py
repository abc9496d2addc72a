"""Arguments and options that several commands share."""

import re
from datetime import datetime
from pathlib import Path

import click

FILE = click.Path(path_type=Path)

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON, for programs.")
out_option = click.option(
    "--out", type=FILE, metavar="REC", help="The new recording. Default: the boat's name and time."
)


def recording_name(boat_name: str) -> Path:
    words = re.sub(r"\W+", "-", boat_name.lower()).strip("-")[:60] or "boat"
    return Path(f"{words}-{datetime.now():%Y%m%d-%H%M%S}.heelrig")
