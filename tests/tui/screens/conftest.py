import pytest

from tui.screens import controls


@pytest.fixture(autouse=True)
def quick_eyes(monkeypatch):
    """A test reads a prompt faster than a person does."""
    monkeypatch.setattr(controls, "GLANCE_S", 0)
    monkeypatch.setattr(controls, "REPEAT_S", 0)
