import pytest

from tests.sensors.ptys import device, plug_in

__all__ = ["device", "plug_in"]


@pytest.fixture(autouse=True)
def only_our_own_ports(monkeypatch):
    """A developer's real devices are left alone. Ours send fast, so less listening will do."""
    monkeypatch.setattr("sensors.links.ports.comports", list)
    monkeypatch.setattr("sensors.links.survey.LISTEN_S", 0.6)
