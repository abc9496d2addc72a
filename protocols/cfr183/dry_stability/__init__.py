"""The dry stability test, which limits a persons capacity under 550 lb (183.39, 183.41)."""
