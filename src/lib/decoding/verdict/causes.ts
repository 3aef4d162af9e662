/** The causes, by rule. Within a list, the earlier explains the later. A rule in no list is only a note. */

/** The chip never receives the bytes. */
export const NOT_RECEIVED = ['line-stuck-low', 'chip-enable-polarity', 'spi-mode', 'address-8-bit'];
/** It takes them for something else. */
export const MISUNDERSTOOD = ['address-repeated', 'other-family', 'continuation-bit'];
export const HARMFUL = [
  'pump-with-external-vlcd',
  'vlcd-limit',
  'no-clock',
  'clock-contention',
  'output-on-glass',
];
/** Nothing drives the glass. */
export const UNDRIVEN = [
  'unexpected-reset',
  'display-switched-off',
  'display-never-on',
  'pump-never-on',
  'vlcd-never-set',
];
/** The picture does not reach the cells that are shown. */
export const MISPLACED = [
  'data-refused',
  'elements-forced',
  'spi-subaddress',
  'ram-overrun',
  'ram-not-selected',
  'ram-wrong-bank',
  'ram-before-multiplex',
];
/** The chip does not do what it was told. */
export const MISDRIVEN = [
  'pump-factor',
  'vlcd-below-vdd',
  'ram-mismatch',
  'status-mismatch',
  'emc-code',
];
/** No data sheet says what happens. */
export const UNDEFINED = [
  'clock-too-fast',
  'no-initialize',
  'undefined-opcode',
  'undefined-code',
  'vlcd-unknown',
  'drive-unset',
  'ram-pointer-unset',
  'partial-pointer',
];
