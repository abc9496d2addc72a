"""A recording as the states that its screens showed. See docs/replay.md."""
