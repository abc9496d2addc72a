"""Lines from a stream that has no start mark and no checksum."""

MAX_LINE_BYTES = 256


class LineSplitter:
    """Gives only lines whose start it saw: `2.50` may be the tail of `-12.50`.

    A line beyond `MAX_LINE_BYTES` comes out shortened but still too long, so that the caller can
    refuse it.
    """

    def __init__(self) -> None:
        self._unfinished = b""
        self._saw_start = False

    def feed(self, data: bytes) -> list[bytes]:
        *lines, unfinished = (self._unfinished + data).replace(b"\r", b"\n").split(b"\n")
        self._unfinished = unfinished[: MAX_LINE_BYTES + 1]
        if lines and not self._saw_start:
            self._saw_start = True
            del lines[0]
        return lines

    def interrupt(self) -> None:
        self._unfinished = b""
        self._saw_start = False
