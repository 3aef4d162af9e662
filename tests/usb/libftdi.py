"""Lights a PCA8539 on SPI through libftdi, and prints what the FT232H and the chip answer."""

import time

import ftdi1 as ftdi

context = ftdi.new()


def call(function, *args):
    result = function(context, *args)
    status = result[0] if isinstance(result, list) else result
    if status < 0:
        raise RuntimeError(ftdi.get_error_string(context))
    return result


def exchange(commands, reply_length):
    call(ftdi.write_data, bytes.fromhex(commands))
    reply = b""
    while len(reply) < reply_length:
        count, data = call(ftdi.read_data, reply_length - len(reply))
        reply += data[:count]
    return reply.hex(" ").upper()


def spi(write, read_length=0):
    """Mode 0, with chip enable on AD3 (FTDI's AN_108)."""
    select, deselect = "80 00 0B" * 4, "80 08 0B" * 4
    send = f"11 {len(write.split()) - 1:02X} 00 {write}"
    read = f"20 {read_length - 1:02X} 00" if read_length else ""
    return exchange(f"{select} {send} {read} {select} {deselect} 87", read_length)


call(ftdi.usb_open, 0x0403, 0x6014)
call(ftdi.set_bitmode, 0, ftdi.BITMODE_MPSSE)
call(ftdi.tcioflush)
print(exchange("AA 87", 2))

# 1 MHz from the 60 MHz clock.
exchange("8A 86 1D 00 80 08 0B", 0)
for transfer in ("00 01", "00 02", "60 A8 96 85", "80 11 80 80 20 15", "40 24", "00 05"):
    spi(f"20 {transfer}")
    time.sleep(0.1)
print(spi("A0 00", 10))
call(ftdi.usb_close)
