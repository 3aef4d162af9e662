/** A profile as one self-contained C99 header. */
import { misfit } from '../../glass/layout.ts';
import { Refusal } from '../../model/finding.ts';
import { opsOf, type Step } from '../../model/steps.ts';
import { drivenFrameOf } from '../../planning/target.ts';
import { wiringFacts } from '../profiles/facts.ts';
import { layoutOf, type Profile } from '../profiles/profile.ts';
import { temperatureFunction, vlcdFunction } from './c-analog.ts';
import { glassSection } from './c-glass.ts';
import { ramSection } from './c-ram.ts';
import { block, comment, stepLines } from './c-steps.ts';
import { plain, Program } from './program.ts';

const TRANSFERS = {
  i2c: `START, the 7-bit address and "write"; then, if read_length is not 0, a repeated START
   * and the read; then STOP. With nothing to write, it is only the read; with nothing to read
   * either, it is only the address.`,
  spi: `One chip-select period in mode 0, MSB first: "write" goes out, and then read_length
   * bytes come in. The address has no meaning.`,
};

export function cHeader(profile: Profile): string {
  const program = new Program(profile);
  const layout = layoutOf(profile);
  const reason = misfit(layout, drivenFrameOf(profile.chip, profile.setup, profile.settings));
  if (reason) throw new Refusal(reason);
  const sections = [
    preamble(profile, program),
    ...sequenceFunctions(program),
    vlcdFunction(program, profile),
    temperatureFunction(program),
    ramSection(program),
    ...glassSection(layout),
    ['#endif'],
  ];
  return `${sections
    .filter(({ length }) => length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

function preamble(profile: Profile, { steps }: Program): string[] {
  const facts = Object.entries(wiringFacts(profile)).map(
    ([name, value]) => ` *   ${plain(`${name}: ${value}`)}`,
  );
  const hasPins = steps['start-up'].flatMap(opsOf).some(({ kind }) => kind === 'pin');
  const pinNames = hasPins ? 'enum { LCD_PIN_RST, LCD_PIN_PD };\n' : '';
  const setPin = hasPins ? '  void (*set_pin)(void *context, int pin, int high);\n' : '';
  return [
    `/*
 * Made by cogbench from the profile: ${plain(profile.name)}
${facts.join('\n')}${profile.limitIsPlaceholder ? "\n * That limit is made up. Check V_LCD against your glass's data sheet." : ''}
 */
#ifndef COGBENCH_LCD_H
#define COGBENCH_LCD_H

#include <stddef.h>
#include <stdint.h>

typedef enum { LCD_OK, LCD_BUS_ERROR, LCD_STATUS_ERROR, LCD_OUT_OF_RANGE, LCD_NO_MEASUREMENT } lcd_result;
${pinNames}
typedef struct {
  /*
   * ${TRANSFERS[profile.setup.bus]} Returns 0 on success.
   */
  int (*transfer)(void *context, uint8_t address, const uint8_t *write, size_t write_length,
                  uint8_t *read, size_t read_length);
  void (*delay_ms)(void *context, unsigned ms);
  void *context;
${setPin}} lcd_bus;`,
  ];
}

function sequenceFunctions(program: Program): string[][] {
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
  const yours = (steps: Step[], lead: string): string => {
    const titles = steps.filter((step) => !('ops' in step)).map(({ title }) => title);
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
      `Lights the glass with the profile's picture.${yours(startUp, 'Before it')}`,
    ),
    ...guarded(
      'lcd_power_down',
      powerDown,
      `Leaves no voltage on the glass.${yours(powerDown, 'After it')}`,
    ),
  ];
}
