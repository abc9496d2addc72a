"""The files that users write: boats, rigs and sheets."""
