/** The Python that is sent into the board's RAM. It runs on MicroPython 1.14 and later. */

/** A program is a row of steps. Each has a header, `<BBHH`: kind, target, data length and count. */
export const STEP = { i2c: 0, i2cMayNack: 1, spi: 2, reset: 3, powerDown: 4, wait: 5 } as const;

export const DEAD_MAN_MS = 3000;
const TICK_MS = 250;
const CLOCK_STRETCH_US = 50_000;

const SOURCE = `
import sys
from binascii import a2b_base64, hexlify
from machine import Pin, SoftI2C, SoftSPI
from struct import unpack_from
from time import sleep_ms

# Its arguments are the words of the reply.
class Fault(Exception):
    pass

class I2cBus:
    def __init__(self, hz, ignores_ack, sda, scl):
        self.sda, self.scl = Pin(sda), Pin(scl)
        self.ignores_ack = ignores_ack
        self.i2c = SoftI2C(scl=self.scl, sda=self.sda, freq=hz, timeout=${CLOCK_STRETCH_US})

    # While SDA is held low, every byte would pass for acknowledged.
    def require_idle(self):
        if not self.scl.value():
            raise Fault('stuck', 'SCL')
        if not self.sda.value():
            raise Fault('stuck', 'SDA')

    # SoftI2C.write returns at the first NACK, with the number of ACKs before it.
    def send(self, data, may_nack):
        self.i2c.start()
        at = self.i2c.write(data)
        while at < len(data):
            if not (self.ignores_ack or may_nack and at == len(data) - 1):
                raise Fault('nack', data[0] >> 1, at)
            at += 1
            at += self.i2c.write(data[at:])

    def transfer(self, address, data, read, may_nack):
        self.require_idle()
        try:
            try:
                if data or not read:
                    self.send(bytes([address << 1]) + data, may_nack)
                if read:
                    self.send(bytes([address << 1 | 1]), False)
                    self.i2c.readinto(read)
            finally:
                self.i2c.stop()
        except OSError:
            raise Fault('stuck', 'SCL')
        self.require_idle()

    def sense(self):
        print(self.scl.value(), self.sda.value())

    # Reading a byte makes nine clocks with SDA released. It fails if SCL is held low.
    def recover(self):
        try:
            self.i2c.readinto(bytearray(1))
            self.i2c.stop()
        except OSError:
            pass

class SpiBus:
    def __init__(self, hz, sck, mosi, miso, cs):
        self.cs = Pin(cs, Pin.OUT, value=1)
        self.spi = SoftSPI(baudrate=hz, polarity=0, phase=0, sck=Pin(sck), mosi=Pin(mosi), miso=Pin(miso))

    def transfer(self, address, data, read, may_nack):
        self.cs.value(0)
        try:
            self.spi.write(data)
            self.spi.readinto(read)
        finally:
            self.cs.value(1)

# Timer -1 is a software timer, which most ESP32 builds lack. With no timer there is no dead-man switch.
def find_timer():
    try:
        from machine import Timer
        return Timer(0 if sys.platform == 'esp32' else -1)
    except (ImportError, ValueError):
        return None

class Agent:
    def __init__(self, bus, reset, power_down):
        self.bus = bus
        self.pins = {}
        for kind, pin, level in (${STEP.reset}, reset, 1), (${STEP.powerDown}, power_down, 0):
            if pin is not None:
                self.pins[kind] = Pin(pin, Pin.OUT, value=level)
        self.timer = find_timer()
        self.script = self.trip = None
        self.is_busy = False
        self.silent_ms = 0

    def run(self, program):
        reads = b''
        at = 0
        while at < len(program):
            kind, target, length, count = unpack_from('<BBHH', program, at)
            at += 6 + length
            if kind == ${STEP.wait}:
                sleep_ms(count)
            elif kind in (${STEP.reset}, ${STEP.powerDown}):
                self.pins[kind].value(target)
            else:
                read = bytearray(count)
                self.bus.transfer(target, program[at - length:at], read, kind == ${STEP.i2cMayNack})
                reads += read
        return reads

    def arm(self, script):
        self.disarm()
        if script and self.timer:
            self.timer.init(mode=self.timer.PERIODIC, period=${TICK_MS}, callback=self.tick)
            self.script = script
        return b''

    def disarm(self):
        if self.script:
            self.script = None
            self.timer.deinit()

    # The interpreter calls this between any two instructions, also in the middle of a transfer.
    def tick(self, timer):
        self.silent_ms += ${TICK_MS}
        script = self.script
        if script and not self.is_busy and self.silent_ms > ${DEAD_MAN_MS}:
            self.disarm()
            self.trip = 'failed'
            try:
                self.run(script)
                self.trip = 'succeeded'
            except Fault:
                pass

    # A serial line can lose bytes, and the rest would still be commands to the chip.
    def serve(self, job, text, length, total):
        self.is_busy = True
        try:
            program = a2b_base64(text)
            if len(program) != length or sum(program) != total:
                raise Fault('garbled')
            trip, self.trip = self.trip, None
            if trip:
                raise Fault('tripped', trip)
            print('ok', hexlify(job(program)).decode())
        except Fault as fault:
            print(*fault.args)
        finally:
            self.silent_ms = 0
            self.is_busy = False
`;

/** Without its comments and with short indents, since a UART carries only 11 bytes in a millisecond. */
export const AGENT = SOURCE.replace(/^ *(#.*)?\n/gm, '').replaceAll('    ', ' ');
