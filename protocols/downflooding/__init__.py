"""The downflooding-height test: how far above the water each opening is, fully loaded."""
