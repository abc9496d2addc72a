import pytest

from tests.daq.live.rig import Rig


@pytest.fixture
def rig_of(monkeypatch):
    return lambda *names: Rig(monkeypatch, *names)
