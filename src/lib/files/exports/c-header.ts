/** A profile as one self-contained header, for C99 and C++. */
import { misfit } from '../../glass/layout.ts';
import { Refusal } from '../../model/finding.ts';
import type { Step } from '../../model/steps.ts';
import type { SequenceName } from '../../planning/sequences.ts';
import { drivenFrameOf } from '../../planning/target.ts';
import { wiringFacts } from '../profiles/facts.ts';
import { layoutOf, type Profile } from '../profiles/profile.ts';
import { temperatureFunction, vlcdFunction } from './c-analog.ts';
import { busType, FLASH_ACCESS } from './c-bus.ts';
import { glassSection } from './c-glass.ts';
import { printSection } from './c-print.ts';
import { frameType, ramSection } from './c-ram.ts';
import { block, comment, stepLines } from './c-steps.ts';
import { checkedPrefix, type ExportOptions } from './options.ts';
import { plain, ExportProgram } from './program.ts';

export function cHeader(profile: Profile, options: ExportOptions = {}): string {
  const prefix = checkedPrefix(options.prefix);
  const program = new ExportProgram(profile, options.maxTransfer);
  const guard = `COGBENCH_${prefix.toUpperCase()}_H`;
  return `${heading(profile)}
#ifndef ${guard}
#define ${guard}

${withPrefix(driverCode(profile, program), prefix)}

#endif
`;
}

/** The comment that opens a file. `more` are further lines of it. */
export function heading(profile: Profile, more: readonly string[] = []): string {
  const lines = [
    `Made by cogbench from the profile: ${plain(profile.name)}`,
    ...Object.entries(wiringFacts(profile)).map(([name, it]) => `  ${plain(`${name}: ${it}`)}`),
    ...(profile.limitIsPlaceholder
      ? ['Placeholder limit: check V_LCD against the data sheet of your glass.']
      : []),
    ...more,
  ];
  return ['/*', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'].join('\n');
}

/** Code is generated with names that begin with `lcd_` and `LCD_`, and renamed as a whole. */
export const withPrefix = (code: string, prefix: string): string =>
  code.replace(/\b(lcd|LCD)_/g, (stem) => `${stem === 'lcd_' ? prefix : prefix.toUpperCase()}_`);

export function driverCode(profile: Profile, program: ExportProgram): string {
  const layout = layoutOf(profile);
  const reason = misfit(layout, drivenFrameOf(profile.chip, profile.setup, profile.settings));
  if (reason) throw new Refusal(reason);
  const sections = [
    // The Arduino IDE declares all functions above the first one, so the types come before that.
    busType(program),
    frameType(program),
    [FLASH_ACCESS],
    ...sequenceFunctions(program),
    vlcdFunction(program, profile),
    temperatureFunction(program),
    ramSection(program),
    ...glassSection(layout),
    printSection(layout),
  ];
  return sections
    .filter(({ length }) => length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

function sequenceFunctions(program: ExportProgram): string[][] {
  const { 'start-up': startUp, 'power-down': powerDown, 'switch-off': switchOff } = program.steps;
  const signature = (name: string, result = 'lcd_result'): string =>
    `static inline ${result} ${name}(const lcd_bus *bus)`;
  const body = (steps: Step[]): string[] => [
    ...steps.flatMap((step) => [...stepLines(program, step), '']),
    'return LCD_OK;',
  ];
  const guarded = (name: string, steps: Step[], remark: string): string[][] => [
    block(signature(`${name}_steps_`), body(steps)),
    [
      comment(`${remark} After a failure it tries to switch the module off.`),
      ...block(signature(name), [
        `const lcd_result result = ${name}_steps_(bus);`,
        'if (result != LCD_OK) lcd_switch_off_(bus);',
        'return result;',
      ]),
    ],
  ];
  const yours = (sequence: SequenceName, lead: string): string => {
    const titles = program.manualTasks(sequence);
    return titles.length > 0 ? ` ${lead}: ${titles.join('; ')}.` : '';
  };
  return [
    block(
      signature('lcd_switch_off_', 'void'),
      switchOff.flatMap((step) => stepLines(program, step, true)),
    ),
    ...guarded(
      'lcd_start_up',
      startUp,
      `Lights the glass with the profile's picture.${yours('start-up', 'Before you call it')}`,
    ),
    ...guarded(
      'lcd_power_down',
      powerDown,
      `Removes the voltage from the glass.${yours('power-down', 'After it returns')}`,
    ),
  ];
}
