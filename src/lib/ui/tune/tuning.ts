/** What Contrast shows for some settings. */
import type { Chip } from '../../model/chip.ts';
import { codedOf } from '../../model/fields.ts';
import type { Registers } from '../../model/registers.ts';
import { externalClockHz, vdd2Of, type Setup } from '../../model/setup.ts';
import { ceilingVolts, isDirect, type PumpChip } from '../../model/vlcd.ts';
import { formatCode, formatVolts } from '../../numbers/format.ts';
import { usesPump, type Settings } from '../../planning/settings.ts';
import { targetRegisters } from '../../planning/target.ts';
import { vlcdScaleOf, type VlcdScale } from '../../planning/vlcd-scale.ts';
import { fieldControl, fixedControl, type FieldControl } from '../controls/field-controls.ts';

export interface Tuning extends VlcdScale {
  /** The raw code of V_LCD, where the chip makes V_LCD. */
  readonly code: string | undefined;
  readonly controls: readonly FieldControl[];
}

export function tuningOf(chip: Chip, setup: Setup, settings: Settings): Tuning {
  const registers = targetRegisters(chip, setup, settings);
  const pumped = usesPump(chip, setup) ? chip : undefined;
  return {
    ...vlcdScaleOf(chip, setup, settings),
    code: pumped && formatCode(registers.get(pumped.pump.voltage)),
    controls: [
      ...(pumped ? [factorControl(pumped, setup, settings, registers)] : []),
      ...driveControls(chip, setup, registers),
    ],
  };
}

function factorControl(
  chip: PumpChip,
  setup: Setup,
  settings: Settings,
  registers: Registers,
): FieldControl {
  const { factor } = chip.pump;
  const plain = fieldControl(chip, registers, factor);
  const code = registers.get(factor);
  const ceiling = formatVolts(ceilingVolts(chip.pump, code, vdd2Of(setup)));
  const direct = `direct: ${formatVolts(vdd2Of(setup))} from VDD2`;
  return {
    ...plain,
    options: [
      [undefined, 'Auto'],
      ...plain.options.map(
        ([code, text]) => [code, isDirect(chip.pump, code) ? direct : text] as const,
      ),
    ],
    value: factor in settings.fields ? plain.value : undefined,
    hint: `${codedOf(chip, factor).meaning(code)} = ${ceiling} (${factor} code ${code})`,
  };
}

function driveControls(chip: Chip, setup: Setup, registers: Registers): FieldControl[] {
  const { bias, inversion, frameRate, frameHz } = chip.display;
  const drive = chip.display.drive(registers);
  const rateOf = (of: Registers): number => frameHz(of, externalClockHz(setup));
  /**
   * The field's descriptions assume the internal clock, so the rates are recalculated for an
   * external one.
   */
  const frameRateControl = (symbol: string): FieldControl => {
    const nominal = fieldControl(chip, registers, symbol);
    if (setup.clock === 'internal') return nominal;
    const textOf = (code = 0): string =>
      `${rateOf(registers.with({ [symbol]: code })).toFixed(1)} Hz`;
    return { ...nominal, options: nominal.options.map(([code]) => [code, textOf(code)]) };
  };
  const isProgrammable =
    frameRate &&
    rateOf(registers.with({ [frameRate]: 0 })) !== rateOf(registers.with({ [frameRate]: 1 }));
  return [
    bias
      ? fieldControl(
          chip,
          registers,
          bias,
          drive?.backplanes === 1 ? 'Static drive has no bias.' : undefined,
        )
      : fixedControl('Bias', `1/${drive?.biasLevels}`, `Fixed on the ${chip.id}.`),
    ...(inversion ? [fieldControl(chip, registers, inversion)] : []),
    isProgrammable
      ? frameRateControl(frameRate)
      : fixedControl('Frame rate', `${Math.round(rateOf(registers))} Hz`, 'Set by the clock.'),
  ];
}
