"""A real Mosquitto on a free loopback port. Import the `mosquitto` fixture to use it."""

import getpass
import socket
import subprocess
import time

import pytest

from tests.support import program


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


class Mosquitto:
    """It keeps nothing over a restart."""

    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self._settings = ["allow_anonymous true"]
        self._process = None

    def url(self, topic, scheme="mqtt"):
        return f"{scheme}://127.0.0.1:{self.port}/{topic}"

    def start(self):
        # Started by root it would change user, and then could not read this folder.
        lines = [f"user {getpass.getuser()}", f"listener {self.port} 127.0.0.1", *self._settings]
        settings, log_path = self.folder / "mosquitto.conf", self.folder / "mosquitto.log"
        settings.write_text("\n".join(lines) + "\n")
        with log_path.open("w") as log:
            self._process = subprocess.Popen([program("mosquitto"), "-c", settings], stderr=log)
        deadline = time.monotonic() + 30
        while " running" not in log_path.read_text():
            assert self._process.poll() is None, log_path.read_text()
            assert time.monotonic() < deadline, "Mosquitto did not start"
            time.sleep(0.01)

    def stop(self):
        if self._process:
            self._process.kill()
            self._process.wait()

    def require_login(self, username, password):
        path = self.folder / "passwords"
        command = [program("mosquitto_passwd"), "-b", "-c", path, username, password]
        subprocess.run(command, check=True, capture_output=True)
        self._settings[0] = f"password_file {path}"
        self.stop()
        self.start()

    def require_tls(self):
        """Returns the certificate to trust, which is for 127.0.0.1."""
        key, certificate = self.folder / "broker.key", self.folder / "broker.crt"
        options = (
            "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 "
            "-subj /CN=broker -addext subjectAltName=IP:127.0.0.1"
        )
        command = [program("openssl"), *options.split(), "-keyout", key, "-out", certificate]
        subprocess.run(command, check=True, capture_output=True)
        self._settings += [f"certfile {certificate}", f"keyfile {key}"]
        self.stop()
        self.start()
        return certificate


@pytest.fixture
def mosquitto(tmp_path_factory):
    broker = Mosquitto(tmp_path_factory.mktemp("mosquitto"))
    try:
        broker.start()
        yield broker
    finally:
        broker.stop()
