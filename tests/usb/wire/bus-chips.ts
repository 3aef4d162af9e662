/** From the cable to the emulators that stand at WebUSB and WebHID. */
import type { EmulatedMcp2221 } from '../../../src/lib/sim/mcp2221/device.ts';
import { Violation } from '../../../src/lib/sim/target.ts';
import type { UsbEmulator } from '../../../src/lib/sim/usb-emulator.ts';
import { InEndpoint } from './in-endpoint.ts';
import { bytesOf, IN, silence, type Peripheral } from './peripheral.ts';

const REQUEST_TYPES = ['standard', 'class', 'vendor'] as const;
const RECIPIENTS = ['device', 'interface', 'endpoint', 'other'] as const;

/** An FTDI chip or a CH341A. Who may open and claim it is now the guest's business. */
export async function vendorChip(device: UsbEmulator): Promise<Peripheral> {
  await device.open();
  await device.claimInterface(0);
  return {
    async control({ type, request, value, index, length }) {
      const requestType = REQUEST_TYPES[(type >> 5) & 3];
      const setup = { requestType, recipient: RECIPIENTS[type & 3], request, value, index };
      if (type & IN) return bytesOf((await device.controlTransferIn(setup, length)).data);
      await device.controlTransferOut(setup);
      return undefined;
    },
    write: (endpoint, data, signal) => device.transferOut(endpoint, data, signal),
    async read(endpoint, length, signal) {
      const { status, data } = await device.transferIn(endpoint & ~IN, length, signal);
      if (status !== 'ok') throw new Violation(`A read of ${length} bytes ended in ${status}.`);
      return bytesOf(data);
    },
  };
}

/** Nothing is wired to an FT2232H's second channel, which only has to let `ftdi_sio` bind. */
export function withIdleChannelB(channelA: Peripheral): Peripheral {
  const [GET_LATENCY, SET_LATENCY, CHANNEL_B] = [0x0a, 0x09, 2];
  return {
    ...channelA,
    async control(request, data) {
      if (request.index === CHANNEL_B && request.request === GET_LATENCY) return [16];
      if (request.index === CHANNEL_B && request.request === SET_LATENCY) return undefined;
      return channelA.control(request, data);
    },
  };
}

const [HID_IN, HID_OUT] = [0x83, 0x03];
/** HID's SET_IDLE and CDC's SET_LINE_CODING, which Linux sends on plugging in. */
const GREETINGS = [0x0a, 0x20];

/** Nothing is wired to its serial port. */
export async function mcp2221(device: EmulatedMcp2221): Promise<Peripheral> {
  const reports = new InEndpoint(64);
  await device.open();
  device.addEventListener('inputreport', ({ data }) => reports.offer(bytesOf(data)));
  return {
    async control({ request }) {
      if (GREETINGS.includes(request)) return undefined;
      throw new Violation(`Unexpected request ${request} for an MCP2221.`);
    },
    async write(endpoint, data) {
      if (endpoint !== HID_OUT) throw new Violation("Data was sent to the MCP2221's serial port.");
      await device.sendReport(0, data);
    },
    read: (endpoint, length, signal) =>
      endpoint === HID_IN ? reports.read(length, signal) : silence(signal),
  };
}
