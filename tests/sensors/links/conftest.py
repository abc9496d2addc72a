from tests.mosquitto import mosquitto
from tests.sensors.ptys import device, plug_in

__all__ = ["device", "mosquitto", "plug_in"]
