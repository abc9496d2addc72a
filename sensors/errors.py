"""The one error that this package raises at its users."""


class SensorError(Exception):
    """Carries a message fit to show as it is: the sensor, the place and the mend."""
