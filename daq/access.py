"""What a service tells the holder of an address."""

from protocols.model import Model


class Access(Model):
    """A watcher is told nothing: all of it stays empty."""

    operator_url: str = ""
    watch_url: str = ""
    shared: bool = False  # the watchers' address was asked for with --share
    publishing: str = ""  # how the MQTT feed fares, in a sentence
    broker_is_down: bool = False
