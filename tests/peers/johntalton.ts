import { I2CBusMCP2221 } from '@johntalton/i2c-bus-mcp2221';
import { MCP2221 } from '@johntalton/mcp2221';

/** The @johntalton packages, on an emulated MCP2221. */
export async function openJohntalton(device) {
  await device.open();
  const chip = MCP2221.from({
    readable: new ReadableStream({
      type: 'bytes',
      start: (controller) =>
        device.addEventListener('inputreport', ({ data }) =>
          controller.enqueue(new Uint8Array(data.buffer)),
        ),
    }),
    writable: new WritableStream({
      write: (report) => device.sendReport(0, new Uint8Array(report)),
    }),
  });
  return { chip, bus: I2CBusMCP2221.from(chip) };
}
