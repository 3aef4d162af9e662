"""What a board has and the WebAssembly build lacks. The pins and buses are in pins.ts."""
import json
import sys
from hardware import call


def ask(name, *args):
    reply = json.loads(call(json.dumps([name, args])))
    if "raises" in reply:
        kind, argument = reply["raises"]
        raise {"OSError": OSError, "ValueError": ValueError}[kind](argument)
    return reply.get("value")


def fill(buffer, values):
    buffer[:] = bytes(values)


class Pin:
    IN, OUT = 0, 1

    def __init__(self, id, mode=None, *, value=None):
        self.id = ask("findPin", id)
        if mode == Pin.OUT:
            ask("makeOutput", self.id, value)

    def value(self, level=None):
        return ask("readPin", self.id) if level is None else ask("writePin", self.id, level)


class SoftI2C:
    def __init__(self, scl, sda, *, freq=400000, timeout=50000):
        ask("i2cInit", scl.id, sda.id, freq, timeout)

    def start(self):
        ask("i2cStart")

    def stop(self):
        ask("i2cStop")

    def write(self, buffer):
        return ask("i2cWrite", list(buffer))

    def readinto(self, buffer, nack=True):
        fill(buffer, ask("i2cRead", len(buffer), nack))


class SoftSPI:
    def __init__(self, baudrate=500000, *, polarity=0, phase=0, sck, mosi, miso):
        ask("spiInit", baudrate, polarity, phase, sck.id, mosi.id, miso.id)

    def write(self, buffer):
        ask("spiExchange", list(buffer))

    def readinto(self, buffer, write=0):
        fill(buffer, ask("spiExchange", [write] * len(buffer)))


class Timer:
    ONE_SHOT, PERIODIC = 0, 1
    running = None

    def __init__(self, id):
        ask("findTimer", id)

    def init(self, *, mode, period, callback):
        assert mode == Timer.PERIODIC
        self.callback = callback
        Timer.running = self
        ask("startTimer", period)

    def deinit(self):
        ask("stopTimer")


def fire_timer():
    Timer.running.callback(Timer.running)


class Namespace:
    def __init__(self, **members):
        for name, member in members.items():
            setattr(self, name, member)


# These stand in for built-in modules that would describe the computer, or use its clock.
name, version, platform, machine = ask("identify")
sys.modules["time"] = Namespace(sleep_ms=lambda ms: ask("sleep", ms))
sys.modules["os"] = Namespace(uname=lambda: Namespace(machine=machine))
sys.modules["sys"] = Namespace(
    implementation=Namespace(name=name, version=tuple(version)), platform=platform
)
