"""The recording: one SQLite file that only grows."""
