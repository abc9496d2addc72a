"""Whether a recording's raw bytes, samples, readings and verdicts agree. See docs/replay.md."""
