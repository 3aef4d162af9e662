import { describe, expect, test } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';

const GONE = { fault: { kind: 'disconnected' } };

/** Pulls the plug while the next reply is awaited. Such a transfer fails without saying why. */
function unplugInTransfer({ device, clock }) {
  device.delayReply(100);
  clock.after(50, () => device.unplug());
}

describe.each(['ft232h', 'ch341', 'mcp2221', 'i2cdriver', 'bridge-5v'])('the %s', (adapter) => {
  describe.each([
    ['the browser', (it) => (it.device.onUnplug = () => it.bench.lose())],
    ['a later request', () => undefined],
  ])('when %s is the first to tell of an unplug', (_, listen) => {
    async function running() {
      const it = await rig('PCA8539', { emulator: { adapter } });
      await it.startUp();
      listen(it);
      unplugInTransfer(it);
      return it;
    }

    test('that is the problem, and not the transfer that it cut', async () => {
      const { bench, wait } = await running();
      bench.watch(1000);
      await wait(900);
      await expect(bench.use((link) => link.diagnose())).rejects.toMatchObject(GONE);
      expect(bench.view).toMatchObject({ phase: 'lost', problem: GONE, mayBeOn: true });
      await bench.close();
    });

    test('that is why a sequence has failed', async () => {
      const { bench, powerDown } = await running();
      expect(await powerDown()).toMatchObject({ kind: 'failed', error: GONE, safety: 'failed' });
      expect(bench.view).toMatchObject({ phase: 'lost', problem: GONE, mayBeOn: true });
    });
  });
});
