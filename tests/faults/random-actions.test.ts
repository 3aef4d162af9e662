/** A person, a procedure and faults act at random on one session. The virtual module is the judge. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { goDeaf } from '../support/deaf-module.ts';
import { expectAtRest } from '../support/module-checks.ts';
import { rig } from '../support/rig.ts';
import { SEEDED } from '../support/traffic.ts';
import { PATTERNS } from '../../src/lib/glass/patterns.ts';
import { connectionTo } from '../../src/lib/library/connection.ts';
import { withVlcd } from '../../src/lib/planning/settings.ts';

/** A reset that is younger than the last read can be, or that falls into a start-up without reads. */
const UNSEEN_MS = { readable: 60, unreadable: 900 };

const MODULES = [
  ['PCA8530', { cascade: 2 }, 'readable', ['CPC', 'M', 'TSC', 'TCE']],
  ['PCA8530', { cascade: 2, ignoreAck: true }, 'unreadable', ['CPC', 'M']],
  ['PCA8539', { supply: 'external', clock: 'external' }, 'readable', ['INV', 'FF']],
  ['PCA8539', {}, 'readable', ['CPC', 'TCE', 'TSB']],
  ['PCA8536', { settings: { fields: { GPM0: 3, PWM0: 100 } } }, 'unreadable', ['INV', 'M', 'BPS']],
];

const anySeries = (symbols) =>
  fc.array(
    fc.tuple(
      fc.oneof(
        fc.tuple(fc.constantFrom('start', 'start', 'stop', 'abort', 'agree', 'agree', 'decline')),
        fc.tuple(fc.constantFrom('dip', 'dip', 'deaf', 'lose', 'draw', 'throw', 'borrow')),
        fc.tuple(fc.constant('vlcd'), fc.constantFrom(4.5, 6, 6.9, 8, 9.5)),
        fc.tuple(fc.constant('set'), fc.constantFrom(...symbols), fc.nat(4)),
      ),
      fc.constantFrom(0, 30, 100, 300, 1200),
    ),
    { minLength: 10, maxLength: 25 },
  );

test.each(MODULES)('nothing goes wrong on a %s with %o', (id, options, kind, symbols) =>
  fc.assert(
    fc.asyncProperty(anySeries(symbols), async (series) => {
      const it = await rig(id, { ...options, maxVlcdVolts: 9 });
      const { chip, setup, session, module, device, operator, clock, field } = it;
      const lcd = connectionTo(session, {});
      const wrongs = [];
      await it.startUp();

      let dipUs = -Infinity;
      const switches = () => [chip.display.enable, chip.pump?.enable].map((it) => it && field(it));
      const receive = module.receive.bind(module);
      module.receive = (byte) => {
        const before = switches();
        const ack = receive(byte);
        const goesOn = switches().some((code, index) => code > before[index]);
        const isExcused = clock.nowUs() - dipUs < UNSEEN_MS[kind] * 1000;
        if (goesOn && !module.view().state.initialized && !isExcused)
          wrongs.push('on after a reset');
        return ack;
      };

      const actions = {
        async start() {
          const { kind } = await session.start('start-up');
          const shown = operator.requests.findLast(({ text }) => text.startsWith('Apply'))?.text;
          const believed = `(${session.view.settings.vlcdVolts.toFixed(2)} V)`;
          if (kind === 'done' && shown && !shown.includes(believed)) wrongs.push(shown, believed);
        },
        stop: () => session.start('power-down'),
        abort: lcd.abort,
        agree: () => operator.agree(),
        decline: () => operator.decline(new Error('No.')),
        dip() {
          dipUs = clock.nowUs();
          module.cyclePower();
        },
        // Without ACKs, nothing can tell that a command has gone unheard.
        deaf: () => setup.ignoreAck || goDeaf(it, 3500),
        lose: () => device.delayReply(Infinity),
        draw: () => lcd.draw(PATTERNS['all-on']),
        throw: () => lcd.draw(() => JSON.parse('')).catch(() => undefined),
        borrow: () =>
          session.borrow('a test', async (loan) => {
            const { settings, picture } = loan.before;
            // This runs as the loan ends, and its microtask just after all has been put back.
            loan.signal.onabort = () =>
              queueMicrotask(() => {
                const { view } = session;
                if (view.settings !== settings || view.picture !== picture)
                  wrongs.push('not put back');
              });
            await loan.tune(withVlcd(chip, setup, settings, 5));
            await loan.draw(PATTERNS['all-off']);
            await it.wait(500);
          }),
        vlcd: (volts) => session.tune(withVlcd(chip, setup, session.view.settings, volts)),
        set: (symbol, code) => lcd.set({ [symbol]: code }),
      };

      session.watch(1000);
      for (const [[name, ...args], pauseMs] of series) {
        Promise.resolve(actions[name](...args)).catch((error) => {
          if (!['Refusal', 'BusError', 'CheckFailure', 'Error'].includes(error.name))
            wrongs.push(error);
        });
        await it.wait(pauseMs);
        if (session.view.phase === 'off') expectAtRest(it);
      }
      await session.abort();
      await it.wait(4000);
      // A reply that is still to be lost may cost one start-up.
      if ((await it.startUp()).kind !== 'done')
        expect(await it.startUp()).toEqual({ kind: 'done' });
      await session.close();

      expect([...wrongs, ...module.hazards, device.violation]).toEqual([undefined]);
      expect(module.view().peakVolts).toBeLessThanOrEqual(9);
    }),
    { ...SEEDED, numRuns: import.meta.env.MODE === 'faults' ? 500 : 25 },
  ),
);
