"""Who is let in, and what a browser may do with the answer."""

import secrets
from ipaddress import ip_address
from urllib.parse import urlsplit

from aiohttp import web

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "Server": "heelrig",
    "X-Content-Type-Options": "nosniff",
}


def new_secret() -> str:
    """128 bits, in characters that a shell and a double click both leave whole."""
    return secrets.token_hex(16)


class Guard:
    """For one listener. With no `operator_secret`, nobody can operate through it."""

    def __init__(self, host: str, watch_secret: str, operator_secret: str | None) -> None:
        self._names = {"localhost", host.lower()}
        self._watch_secret, self._operator_secret = watch_secret, operator_secret

    def admit(self, request: web.Request) -> bool:
        """Whether this is the operator. Raises the HTTP error for one who is not even a watcher."""
        self.refuse_other_sites(request)
        given = request.match_info["secret"]
        if matches(given, self._watch_secret):
            return False
        # A browser sends its origin with every POST, and no page of ours has this secret.
        if "Origin" not in request.headers and matches(given, self._operator_secret):
            return True
        raise web.HTTPNotFound(text="No test is shown at this address. Ask for the QR code again.")

    def refuse_other_sites(self, request: web.Request) -> None:
        host = request.headers.get("Host", "")
        if not self._is_ours(host):
            raise web.HTTPForbidden(text="Use the address that heelrig showed, or give --host.")
        if request.headers.get("Origin") not in (None, f"http://{host}"):
            raise web.HTTPForbidden(text="Other web pages may not use this service.")

    def _is_ours(self, host: str) -> bool:
        """A stranger's name can be made to point here (DNS rebinding). A number cannot."""
        try:
            name = urlsplit(f"//{host}").hostname or ""
            return name in self._names or ip_address(name) is not None
        except ValueError:
            return False


def matches(given: str, secret: str | None) -> bool:
    return secret is not None and secrets.compare_digest(
        given.encode(errors="replace"), secret.encode()
    )


async def add_headers(_request: web.Request, response: web.StreamResponse) -> None:
    response.headers.update(_HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
