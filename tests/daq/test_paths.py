"""Windows' ways with files, through stand-ins."""

from pathlib import Path, PureWindowsPath

import pytest

from daq import paths
from tui.setup.toml_text import update_sensor

RIG = '[[sensor]]\nname = "tilt"\nport = "COM3"\nformat = "nmea"\n'


def test_a_calibration_is_saved_on_a_cloud_drive_under_a_virus_scanner(tmp_path, monkeypatch):
    replace, refusals = Path.replace, [PermissionError(13, "In use by another process")] * 2

    def replace_once_let_go(draft, target):
        if refusals:
            raise refusals.pop()
        return replace(draft, target)

    def fail_to_resolve(_):
        raise OSError(22, "The volume does not contain a recognized file system")

    (path := tmp_path / "rig.toml").write_text(RIG)
    with monkeypatch.context() as windows:
        windows.setattr(Path, "replace", replace_once_let_go)
        windows.setattr(Path, "resolve", fail_to_resolve)
        update_sensor(path, "tilt", {"scale": -1})
    assert "scale = -1" in path.read_text()


def test_a_file_that_is_never_let_go_is_an_error(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(Path, "replace", refuse)
    monkeypatch.setattr(paths, "_RETRY_S", 0)
    with pytest.raises(PermissionError):
        paths.move_into_place(tmp_path / "draft", tmp_path / "target")


def test_a_command_to_copy_survives_a_space_in_the_user_s_name():
    assert paths.as_argument(PureWindowsPath(r"C:\Ann Lee\a.heelrig")) == r'"C:\Ann Lee\a.heelrig"'
    assert paths.as_argument(Path("a.heelrig")) == "a.heelrig"


def test_a_replaced_text_keeps_its_permissions_and_its_link(tmp_path):
    target, link = tmp_path / "boat.toml", tmp_path / "link.toml"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    paths.replace_text(link, "Æble\n")
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == ("Æble\n".encode(), 0o640)
    assert link.is_symlink()
