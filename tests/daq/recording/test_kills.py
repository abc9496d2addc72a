"""A kill leaves the files as they are at that moment. So they are copied at every write."""

import _sqlite3
import ctypes
import sqlite3
from contextlib import contextmanager
from ctypes import CFUNCTYPE, c_char_p, c_int, c_int64, c_size_t, c_ssize_t, c_void_p
from pathlib import PurePosixPath, PureWindowsPath

import pytest

from daq.recorder import Recorder
from daq.recording import store
from daq.recording.files import read_only_uri
from daq.recording.reader import Recording
from daq.recording.setup import Setup
from tests.support import until

# What SQLite changes files with. A sync changes nothing, and comes just after one of them.
CALLS = {
    b"pwrite": (c_ssize_t, c_int, c_void_p, c_size_t, c_int64),
    b"pwrite64": (c_ssize_t, c_int, c_void_p, c_size_t, c_int64),
    b"write": (c_ssize_t, c_int, c_void_p, c_size_t),
    b"ftruncate": (c_int, c_int, c_int64),
    b"unlink": (c_int, c_char_p),
}


class Vfs(ctypes.Structure):
    _fields_ = (
        ("numbers", c_int * 3),
        ("others", c_void_p * 16),
        ("set_call", CFUNCTYPE(c_int, c_void_p, c_char_p, c_void_p)),
        ("get_call", CFUNCTYPE(c_void_p, c_void_p, c_char_p)),
    )


@contextmanager
def around_every_write(look):
    try:
        find = ctypes.CDLL(getattr(_sqlite3, "__file__", None)).sqlite3_vfs_find
    except AttributeError:
        pytest.skip("needs a Python whose SQLite is a shared library")
    find.restype = c_void_p
    address = find(b"unix")
    vfs, callbacks = Vfs.from_address(address), []

    def watched(call):
        def with_looks(*arguments):
            look()
            result = call(*arguments)
            look()
            return result

        return with_looks

    for name, signature in CALLS.items():
        if real := vfs.get_call(address, name):
            kind = CFUNCTYPE(*signature, use_errno=True)
            callbacks.append(kind(watched(kind(real))))
            vfs.set_call(address, name, ctypes.cast(callbacks[-1], c_void_p))
    try:
        yield
    finally:
        vfs.set_call(address, None, None)


def recorder_for(path):
    entries = ()
    if path.exists():
        with Recording(path) as recording:
            assert (recording.first_break(), recording.journal_break) == (None, None)
            entries = recording.journal.entries
    return Recorder(path, Setup(), lambda: 1.0, entries)


def notes_in(recorder):
    return [entry.data["text"] for entry in recorder.entries if entry.kind == "note"]


async def test_a_kill_at_any_write_of_opening_resuming_or_closing_loses_nothing(tmp_path):
    (folder := tmp_path / "live").mkdir()
    confirmed, kills = [], {}

    def look():
        # Of a draft only its being there matters, since it is begun afresh.
        files = {p.name: b"" if "-new" in p.name else p.read_bytes() for p in folder.iterdir()}
        kills[tuple(sorted(files.items()))] = list(confirmed)

    with around_every_write(look):
        for text in ("opened", "resumed"):
            recorder = recorder_for(folder / "a")
            async with recorder.running():
                await recorder.journal(("note", {"text": text}))
                confirmed.append(text)
    assert len(kills) > 50
    assert any(len(dict(files).get("a-wal", b"")) == 32 for files in kills)  # its header alone

    for number, (files, saved) in enumerate(kills.items()):
        (left := tmp_path / str(number)).mkdir()
        for name, data in files:
            (left / name).write_bytes(data)
        recorder = recorder_for(left / "a")
        assert notes_in(recorder)[: len(saved)] == saved
        async with recorder.running():
            pass
        assert notes_in(recorder_for(left / "a")) == notes_in(recorder)
        assert [each.name for each in left.iterdir()] == ["a"]


async def test_alarms_and_gaps_are_synced_all_the_way_to_the_disk(tmp_path, monkeypatch):
    settings, insert = {}, store._insert

    def noting(db: sqlite3.Connection, batch, seal):
        pragmas = [
            db.execute(f"PRAGMA {name}").fetchone()[0] for name in ("synchronous", "fullfsync")
        ]
        settings.update({kind: pragmas for _, _, kind, _ in batch.journal})
        insert(db, batch, seal)

    monkeypatch.setattr(store, "_insert", noting)
    recorder = recorder_for(tmp_path / "a")
    async with recorder.running():
        for kind in ("alarm", "gap"):
            recorder.log((kind, {}))
            await until(lambda kind=kind: kind in settings)
    assert settings == {kind: [2, 1] for kind in ("opened", "alarm", "gap", "closed")}  # 2 is FULL


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (PureWindowsPath(r"\\server\share\a b.heelrig"), "file:////server/share/a%20b.heelrig"),
        (PureWindowsPath(r"C:\Boats\a.heelrig"), "file:///C:/Boats/a.heelrig"),
        (PurePosixPath("/boats/a?#.heelrig"), "file:///boats/a%3F%23.heelrig"),
    ],
)
def test_a_uri_names_no_host(path, uri):
    assert read_only_uri(path) == f"{uri}?mode=ro"
