"""Rangefinders, which send the end of their range for anything beyond it."""

from firmware_sim.wire.base import Measurement


def maxbotix(measured: Measurement) -> bytes:
    return b"R%04d\r" % min(max(round(1000 * measured.value), 300), 5000)


def a02yyuw(measured: Measurement) -> bytes:
    head = b"\xff" + min(max(round(1000 * measured.value), 30), 4500).to_bytes(2)
    return head + bytes([sum(head) & 0xFF])
