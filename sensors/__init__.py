"""Bytes to samples: links, decoders and calibration. Knows nothing of boats."""
