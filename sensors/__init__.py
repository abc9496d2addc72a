"""Bytes to samples: links, decoders and calibration. Knows nothing of boats."""

import heelrig_compat

heelrig_compat.install()
