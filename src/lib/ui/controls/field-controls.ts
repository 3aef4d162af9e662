/** Settings that are chosen from a list. */
import type { Chip } from '../../model/chip.ts';
import { choices, codedOf } from '../../model/fields.ts';
import type { Registers } from '../../model/registers.ts';
import { withFields, withoutField, type Settings } from '../../planning/settings.ts';

export interface FieldControl {
  readonly label: string;
  /** `undefined` leaves the choice to cogbench. */
  readonly options: readonly (readonly [number | undefined, string])[];
  readonly value: number | undefined;
  readonly hint: string | undefined;
  readonly disabled: boolean;
  settingsFor(settings: Settings, code: number | undefined): Settings;
}

export function fieldControl(
  chip: Chip,
  registers: Registers,
  symbol: string,
  fixedBecause?: string,
): FieldControl {
  const { name, meaning } = codedOf(chip, symbol);
  const code = registers.get(symbol);
  const options = choices(chip, symbol);
  return {
    label: name,
    options: options.map((it) => [it.code, it.meaning]),
    value: options.find((it) => it.meaning === meaning(code))?.code,
    hint: fixedBecause ?? `${symbol} code ${code}`,
    disabled: fixedBecause !== undefined,
    settingsFor: (settings, code) =>
      code === undefined
        ? withoutField(settings, symbol)
        : withFields(settings, { [symbol]: code }),
  };
}

/** A disabled control that shows a fixed value, with a hint that says why it is fixed. */
export const fixedControl = (label: string, text: string, hint: string): FieldControl => ({
  label,
  options: [[undefined, text]],
  value: undefined,
  hint,
  disabled: true,
  settingsFor: (settings) => settings,
});
