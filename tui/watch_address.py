"""The addresses for phones, in words and as QR codes."""

from contextlib import suppress
from pathlib import Path

import click
import segno

from daq.access import Access
from daq.client import Client
from tui.heartbeat import private_file, write_privately

_BLOCKS = {(0, 0): " ", (1, 0): "▀", (0, 1): "▄", (1, 1): "█"}
QUIET_ZONE = 2


def qr_rows(url: str) -> list[str]:
    """Two modules to a character, to be drawn black on white."""
    code = segno.make_qr(url, error="L")
    modules = [[int(bool(dark)) for dark in row] for row in code.matrix_iter(border=QUIET_ZONE)]
    modules.append([0] * len(modules[0]))  # a code has an odd number of rows
    return [
        "".join(_BLOCKS[pair] for pair in zip(upper, lower, strict=True))
        for upper, lower in zip(modules[::2], modules[1::2], strict=True)
    ]


async def print_invitation(operator_url: str) -> None:
    """For a command with no screen. It prints nothing unless the test is shared."""
    async with Client(operator_url) as client:
        access = await client.access()
    if access.shared:
        _print_code("Watch", access.watch_url)
    if access.takes_a_phone:
        print_pairing(access)


def print_pairing(access: Access) -> None:
    if access.pairing_url:
        _print_code("Operate, from one phone", access.pairing_url)
    elif access.phone_is_away:
        click.echo(f"{access.phone} has dropped out, and no alarm reaches it.", err=True)
    else:
        click.echo(f"{access.phone} is operating. To revoke it, attach and press F9.", err=True)


def _print_code(purpose: str, url: str) -> None:
    for row in qr_rows(url):
        click.secho(row, fg=(0, 0, 0), bg=(255, 255, 255), err=True)
    click.echo(f"{purpose}: {url}", err=True)


async def keep_watch_url(recording: Path, operator_url: str) -> None:
    """So that the address is the same after a resume, and phones come back by themselves."""
    async with Client(operator_url) as client:
        access = await client.access()
    write_privately(private_file("shared", recording), access.watch_url)


def forget_watch_url(recording: Path) -> None:
    """Those who watched an earlier recording of this name have no right to this one."""
    with suppress(OSError):
        private_file("shared", recording).unlink()


def former_watch_url(recording: Path) -> str:
    with suppress(OSError, ValueError):
        return private_file("shared", recording).read_text(encoding="utf-8")
    return ""
