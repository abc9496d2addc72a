"""What a service tells the holder of an address."""

from protocols.model import Model


class Access(Model):
    """A watcher is told nothing: all of it stays empty."""

    operator_url: str = ""
    watch_url: str = ""
    shared: bool = False  # the watchers' address was asked for with --share
    pairing_url: str = ""  # with --operate, until a phone has used it
    phone: str = ""  # the one that is paired
    phone_is_away: bool = False
    publishing: str = ""  # how the MQTT feed fares, in a sentence
    broker_is_down: bool = False

    @property
    def takes_a_phone(self) -> bool:
        return bool(self.pairing_url or self.phone)
