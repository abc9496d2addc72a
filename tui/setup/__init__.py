"""The dialogues of `ports`, `new` and `calibrate`."""
