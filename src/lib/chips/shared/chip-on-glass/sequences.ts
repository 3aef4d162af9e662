/**
 * Start-up and power-down of the chip-on-glass drivers. The order is our own, built from the
 * constraints in the data sheets' text (PCA8539 §8.2, §8.4.2; PCA8530 §8.2, §8.6.2), and has not
 * been compared with NXP's flow charts.
 */
import { broadcastOps, encodeEffect, encodeFields } from '../../../codec/encode.ts';
import type { Plan, Sequences } from '../../../model/chip.ts';
import type { Command } from '../../../model/command.ts';
import type { Pump } from '../../../model/pump.ts';
import { pick, type Fields } from '../../../model/registers.ts';
import { vdd2Of } from '../../../model/setup.ts';
import { when, type Step } from '../../../model/steps.ts';
import { formatVolts } from '../../../numbers/format.ts';
import { awaitPump, checkStatus } from '../../../planning/check-steps.ts';
import {
  AFTER_RESET_MS,
  commandOps,
  displayOff,
  displayOn,
  fillRam,
  isInDirectMode,
  resetOrSettle,
  runningRegisters,
  writeOps,
} from '../../../planning/common-steps.ts';
import { askToRemoveSupplies, askToStart, askToStopClock } from '../../../planning/supply-steps.ts';

export function cogSequences(
  pump: Pump,
  flags: { pumpReady: string; resetFlag: string },
): Sequences {
  const thermal = [
    'TME',
    'TMF',
    ...pump.compensation.fields,
    ...pump.compensation.breakPointFields,
  ];
  const supply = [pump.voltage, pump.factor, pump.enable];

  const allOff = ({ chip }: Plan): Fields => ({ [chip.display.enable]: 0, [pump.enable]: 0 });

  const switchOff = (plan: Plan): Step[] => [
    displayOff(plan),
    {
      kind: 'send',
      title: 'Switch the pump off',
      why: 'V_LCD is no longer needed.',
      ops: writeOps(plan, { [pump.enable]: 0 }),
    },
  ];

  const checkOff = (plan: Plan): Step[] =>
    checkStatus(
      plan,
      'Check the status',
      'The status must show that the display and the pump are off.',
      allOff(plan),
    ).map((step) => ({ ...step, ignoresEmcCode: true }));

  function configure(plan: Plan): Step[] {
    const { chip, setup } = plan;
    const elsewhere = [...thermal, ...supply, chip.display.enable];
    const general = pick(plan.target, (symbol) => !elsewhere.includes(symbol));
    const voltage = pick(plan.target, (symbol) => symbol === pump.voltage);
    const internal = setup.supply === 'internal';
    return [
      {
        kind: 'send',
        title: 'Set up the display',
        why: 'Writes every setting. Also clears the reset flag, so that a later reset can be detected.',
        ops: broadcastOps(chip, setup, [
          ...encodeEffect(chip, 'clearResetFlag', runningRegisters(plan)),
          ...encodeFields(chip, general, runningRegisters(plan)),
        ]),
      },
      {
        kind: 'send',
        title: 'Set up the temperature sensor',
        why: 'Compensation changes V_LCD, so it is set first.',
        ops: writeOps(
          plan,
          pick(plan.target, (symbol) => thermal.includes(symbol)),
        ),
      },
      {
        kind: 'send',
        title: internal ? 'Program V_LCD' : 'Keep the pump off',
        why: internal
          ? 'Voltage and factor are set while the pump is still off.'
          : 'With an external V_LCD, a running pump would draw a high current.',
        ops: writeOps(plan, { ...voltage, [pump.enable]: 0 }),
      },
    ];
  }

  return {
    startUp(plan) {
      const internal = plan.setup.supply === 'internal';
      const direct = isInDirectMode(plan);
      const expected = { ...plan.target, [flags.resetFlag]: 0 };
      return [
        ...askToStart(plan),
        ...resetOrSettle(plan),
        calibrating(plan, 'initialize', 'Initialize', 'This must be the first command.'),
        ...when(plan.setup.cascade > 1 && plan.setup.clock === 'internal', {
          kind: 'send',
          title: "Enable the master's clock output",
          why: 'The other chips of the cascade have no clock of their own.',
          ops: writeOps(plan, { COE: 1 }),
          waitMs: AFTER_RESET_MS,
        }),
        calibrating(
          plan,
          'refreshOtp',
          'Refresh the calibration',
          'Reloads the factory trim of V_LCD, clock and sensor from OTP, which takes about 10 ms.',
        ),
        ...configure(plan),
        ...checkStatus(
          plan,
          'Check that the chip answers',
          'Nothing is switched on until the chip has sent a valid status.',
          { ...expected, ...allOff(plan) },
        ),
        ...when(internal, {
          kind: 'send',
          title: direct
            ? `Start direct mode: V_LCD is VDD2 (${formatVolts(vdd2Of(plan.setup))})`
            : 'Start the pump',
          why: 'The pump charges the V_LCD capacitor while the display is still off.',
          ops: writeOps(plan, { [pump.enable]: 1 }),
        }),
        fillRam(plan),
        ...when(internal, awaitPump(plan)),
        displayOn(plan),
        ...checkStatus(plan, 'Check the status', 'The status must match what was written.', {
          ...expected,
          ...(internal && !direct && { [flags.pumpReady]: 1 }),
        }),
      ];
    },

    powerDown: (plan) => [
      ...switchOff(plan),
      {
        kind: 'send',
        title: 'Switch the sensor and clock output off',
        why: 'With display, pump and sensor off, the internal clock stops.',
        ops: writeOps(plan, { COE: 0, TCE: 0, TMF: 0, TME: 0 }),
      },
      ...checkOff(plan),
      ...askToStopClock(plan),
      ...when(plan.setup.controlPins && plan.chip.pins.includes('powerDown'), {
        kind: 'send',
        title: 'Raise PD',
        why: 'The chip draws about 2 µA from now on, and loses its RAM and settings.',
        ops: [{ kind: 'pin', pin: 'powerDown', high: true }],
      }),
      ...askToRemoveSupplies(plan),
    ],

    switchOff: (plan) => [...switchOff(plan), ...checkOff(plan)],
  };
}

/** A command after which the chip reloads its calibration. */
const calibrating = (plan: Plan, effect: Command['effect'], title: string, why: string): Step => ({
  kind: 'send',
  title,
  why,
  ops: commandOps(plan, effect),
  waitMs: AFTER_RESET_MS,
});
