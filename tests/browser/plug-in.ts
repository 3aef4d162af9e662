import { findAdapter } from '../../src/lib/adapters/registry.ts';
import { systemClock } from '../../src/lib/bus/clock.ts';
import { findChip } from '../../src/lib/chips/registry.ts';
import { defaultSetup } from '../../src/lib/planning/defaults.ts';
import { hardwareFor } from '../support/hardware.ts';

/**
 * Replaces `navigator.usb`, `.hid` or `.serial`, and nothing else, with one whose chooser offers an
 * adapter. The hardware lives in the test's process, out of the app's reach.
 */
export async function plugIn(page, chipId, wiring = {}, options = { adapter: 'ft232h' }) {
  const chip = findChip(chipId);
  const hardware = hardwareFor(chip, { ...defaultSetup(chip), ...wiring }, systemClock, options);
  const { device } = hardware;
  const { api } = findAdapter(options.adapter);
  page.on('close', () => device.powerOff?.());

  const push = (bytes) =>
    page.evaluate((it) => window.fromDevice(it), [...bytes]).catch(() => undefined);
  if (api === 'hid')
    device.addEventListener('inputreport', ({ data }) => push(new Uint8Array(data.buffer)));
  const failRead = ({ message, name }) =>
    page.evaluate((error) => window.failRead(...error), [message, name]).catch(() => undefined);
  const calls = api === 'serial' ? serialCalls(device, push, failRead) : device;

  // A browser closes the ports of a page that has gone.
  if (api === 'serial') page.on('domcontentloaded', () => device.opened && calls.close());

  await page.exposeFunction('callDevice', async (method, args) => {
    const reply = {};
    try {
      const result =
        method &&
        (await calls[method](...args.map((it) => (Array.isArray(it) ? Uint8Array.from(it) : it))));
      reply.result = result?.data
        ? { ...result, data: [...new Uint8Array(result.data.buffer)] }
        : result;
    } catch ({ message, name }) {
      reply.error = [message, name];
    }
    const { vendorId, productId, deviceVersionMajor, opened, configuration } = device;
    return { ...reply, state: { vendorId, productId, deviceVersionMajor, opened, configuration } };
  });
  await page.addInitScript(replaceApi, api);

  return {
    ...hardware,
    chip,
    field: (symbol) => hardware.module.view().state.registers.get(symbol),
  };
}

/** Pulls the plug while the reply to the next I²C transfer is awaited, and tells the page nothing. */
export function unplugInTransfer({ device, module }) {
  const { address } = module;
  module.address = (...args) => {
    device.delayReply(Infinity);
    setTimeout(() => device.unplug(), 300);
    return address.apply(module, args);
  };
}

function serialCalls(port, push, failRead) {
  let reader, writer;
  async function forward(from) {
    for (let next; !(next = await from.read()).done;) push(next.value);
  }
  return {
    async open(options) {
      await port.open(options);
      [reader, writer] = [port.readable.getReader(), port.writable.getWriter()];
      forward(reader).catch(failRead);
    },
    async close() {
      await reader?.cancel().catch(() => undefined);
      [reader, writer].forEach((it) => it?.releaseLock());
      await port.close();
    },
    write: (bytes) => writer.write(bytes),
    setSignals: (signals) => port.setSignals(signals),
  };
}

/** Runs in the page. */
function replaceApi(api) {
  const device = new EventTarget();
  const call = async (method, ...args) => {
    const plain = args.map((it) => (it instanceof Uint8Array ? [...it] : it));
    const { result, error, state } = await window.callDevice(method, plain);
    Object.assign(device, state);
    if (error) throw new DOMException(...error);
    return result?.data
      ? { ...result, data: new DataView(Uint8Array.from(result.data).buffer) }
      : result;
  };
  const methods = {
    usb: 'open close selectConfiguration claimInterface controlTransferOut transferIn transferOut',
    hid: 'open close sendReport',
    serial: 'close setSignals',
  };
  for (const method of methods[api].split(' ')) device[method] = (...args) => call(method, ...args);

  window.fromDevice = (bytes) =>
    device.dispatchEvent(
      Object.assign(new Event('inputreport'), {
        reportId: 0,
        data: new DataView(Uint8Array.from(bytes).buffer),
      }),
    );
  if (api === 'serial') {
    device.getInfo = () => ({});
    device.open = async (options) => {
      await call('open', options);
      device.writable = new WritableStream({ write: (bytes) => call('write', bytes) });
      device.readable = new ReadableStream({
        start: (controller) => {
          window.fromDevice = (bytes) => controller.enqueue(Uint8Array.from(bytes));
          window.failRead = (message, name) => {
            device.readable = null;
            controller.error(new DOMException(message, name));
          };
        },
      });
    };
  }

  async function choose({ filters }) {
    if (!navigator.userActivation.isActive) throw new DOMException('No gesture.', 'SecurityError');
    await call('');
    const fits = (it) => it.vendorId === device.vendorId && it.productId === device.productId;
    const isChosen = (api === 'serial' || filters.some(fits)) && !window.closesChooser;
    if (isChosen) sessionStorage.chosen = Number(sessionStorage.chosen ?? 0) + 1;
    if (api === 'hid') return isChosen ? [device] : [];
    if (isChosen) return device;
    throw new DOMException('No device selected.', 'NotFoundError');
  }
  const granted = async () => (
    await call(''),
    sessionStorage.chosen && !window.lostGrant ? [device] : []
  );
  const value = Object.assign(new EventTarget(), {
    requestDevice: choose,
    requestPort: choose,
    getDevices: granted,
    getPorts: granted,
  });
  window.announceUnplug = () =>
    value.dispatchEvent(Object.assign(new Event('disconnect'), { device }));
  Object.defineProperty(navigator, api, { value });
}
