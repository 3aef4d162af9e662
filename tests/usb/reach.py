"""Makes the system calls by which Chromium takes an adapter, and prints "ok" or what stopped it."""

import errno
import fcntl
import glob
import os
import struct
import sys

USBDEVFS_CLAIMINTERFACE = 0x8004550F

# Device 1 is the root hub.
NODES = {
    "usb": [node for node in glob.glob("/dev/bus/usb/001/*") if not node.endswith("/001")],
    "hid": glob.glob("/dev/hidraw*"),
    "serial": glob.glob("/dev/ttyUSB*") + glob.glob("/dev/ttyACM*"),
}

api = sys.argv[1]
if not NODES[api]:
    print("absent")
    sys.exit()

try:
    device = os.open(NODES[api][0], os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
    if api == "usb":
        fcntl.ioctl(device, USBDEVFS_CLAIMINTERFACE, struct.pack("I", 0))
    print("ok")
except OSError as error:
    print(errno.errorcode[error.errno])
