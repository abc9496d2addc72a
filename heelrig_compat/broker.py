"""The built-in broker's login, as a plugin for a program's own amqtt broker."""

from dataclasses import dataclass

from amqtt.plugins.base import BaseAuthPlugin  # type: ignore[import-untyped]
from amqtt.session import Session  # type: ignore[import-untyped]

from sensors.address import Credentials
from sensors.links.broker import has_the_login


class OneLogin(BaseAuthPlugin):  # type: ignore[misc]
    @dataclass
    class Config:
        username: str
        password_env: str

    async def authenticate(self, *, session: Session) -> bool:
        login = Credentials(self.config.username, self.config.password_env)
        return bool(login.password_env) and has_the_login(session, login)
