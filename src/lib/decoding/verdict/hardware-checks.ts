/** What to look at when the bytes are sound and the glass is blank all the same. */
import { describeField } from '../../model/fields.ts';
import type { Setup } from '../../model/setup.ts';
import type { ChipState } from '../../model/state.ts';
import { hasPump, isDirect, targetVolts } from '../../model/vlcd.ts';
import { formatVolts } from '../../numbers/format.ts';
import { defaultSetup } from '../../planning/defaults.ts';
import type { ReplayedCapture } from './replayed-capture.ts';

/** `lit` is the chip's state while its display is on. */
export function hardwareChecks(capture: ReplayedCapture, lit: ChipState): string[] {
  const { chip, conditions, transfers } = capture;
  const { multiplex, bias, externalClock } = chip.display;
  const bus =
    transfers.some(({ record }) => record.kind === 'i2c') && chip.maxSpeedHz.i2c ? 'i2c' : 'spi';
  const isPumped = hasPump(chip) && lit.registers.known(chip.pump.enable) === 1;
  const isExternalClock = externalClock
    ? lit.registers.known(externalClock) === 1
    : conditions.clock === 'external';
  const setup: Setup = {
    ...defaultSetup(chip, bus),
    address: conditions.address,
    subaddress: conditions.subaddress,
    cascade: conditions.cascade ?? 1,
    supply: isPumped ? 'internal' : 'external',
    clock: isExternalClock ? 'external' : 'internal',
  };

  // Rows with a voltage or a frequency would only repeat defaults that the capture does not show.
  const pins = chip
    .wiring(setup)
    .flatMap((row) => ('to' in row && !/\d (V|Hz)/.test(row.to) ? row : []))
    .map(({ pin, to }) => (to === 'open' ? `${pin} open` : `${pin} to ${to}`));
  const drive = [multiplex, bias].flatMap((symbol) =>
    symbol ? describeField(chip, symbol, lit.registers.get(symbol)) : [],
  );
  const hasAcks = transfers.some((it) => it.hasAcks);
  return [
    vlcdCheck(capture, lit, isPumped),
    isExternalClock
      ? 'The external clock has to run, and swing from VSS to VDD.'
      : 'A backplane pin should show a stepped waveform. If it is flat, the clock is not running.',
    `Check these pins: ${pins.join('; ')}.`,
    `The glass must be made for the drive mode${drive.length > 0 ? `, which is ${drive.join(' and ')},` : ','} and its contacts must be good.`,
    ...(bus === 'i2c' && !hasAcks
      ? ['This file has no ACKs. Check that the chip acknowledges every byte.']
      : []),
  ];
}

function vlcdCheck({ chip }: ReplayedCapture, { registers }: ChipState, isPumped: boolean): string {
  if (!hasPump(chip) || !isPumped) {
    const between = chip.vlcdVolts.countsDownFromVdd ? ', from the VLCD pin up to VDD' : '';
    return `Measure V_LCD${between}. It comes from an external supply, and must match the glass.`;
  }
  if (isDirect(chip.pump, registers.get(chip.pump.factor)))
    return 'Measure V_LCD. In direct mode it is VDD2, which may be too low for the glass.';
  const volts = formatVolts(targetVolts(chip, registers, NaN));
  return `Measure V_LCD. It is programmed to ${volts}. This must match the glass, and VDD2 must be high enough for the pump.`;
}
