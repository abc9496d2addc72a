"""The old name of `protocols.day`."""

from protocols.day import *  # noqa: F403
