/** What each rule means for the verdict. */
import type { RuleId } from '../../model/rule-ids.ts';
import type { LineFinding } from './capture-summary.ts';

export type Cause =
  /** The capture may not show the bytes that were sent. */
  | 'misrecorded'
  /** The chip never receives the bytes. */
  | 'not-received'
  | 'no-traffic'
  /** The cause if the chip is never acknowledged. Otherwise it leaves a doubt. */
  | 'address-refused'
  /** The chip takes the bytes for something else. */
  | 'misunderstood'
  | 'harmful'
  | 'data-refused'
  /** The cause if the start-up needed that transfer: see lost-transfers.ts. Otherwise a note. */
  | 'lost-transfer'
  /** Nothing drives the glass. */
  | 'undriven'
  /** The picture does not reach the cells that are shown. */
  | 'misplaced'
  /** The chip does not do what it was told. */
  | 'misdriven'
  /** No data sheet says what happens. */
  | 'undefined'
  /** The glass lights all the same. */
  | 'note';

/** Among the rules of one cause, the earlier explains the later. */
export const CAUSES: Record<RuleId, Cause> = {
  'sample-rate-low': 'misrecorded',

  'line-stuck-low': 'not-received',
  'chip-enable-polarity': 'not-received',
  'spi-mode': 'not-received',
  'address-8-bit': 'not-received',

  'no-traffic': 'no-traffic',
  'address-refused': 'address-refused',

  'address-repeated': 'misunderstood',
  'other-family': 'misunderstood',
  'continuation-bit': 'misunderstood',

  'pump-with-external-vlcd': 'harmful',
  'vlcd-limit': 'harmful',
  'no-clock': 'harmful',
  'clock-contention': 'harmful',
  'output-on-glass': 'harmful',

  'data-refused': 'data-refused',

  'chip-held': 'lost-transfer',
  'bus-error': 'lost-transfer',

  'unexpected-reset': 'undriven',
  'display-switched-off': 'undriven',
  'display-never-on': 'undriven',
  'pump-never-on': 'undriven',
  'vlcd-never-set': 'undriven',

  'elements-forced': 'misplaced',
  'spi-subaddress': 'misplaced',
  'ram-overrun': 'misplaced',
  'ram-not-selected': 'misplaced',
  'ram-wrong-bank': 'misplaced',
  'ram-before-multiplex': 'misplaced',

  'pump-factor': 'misdriven',
  'vlcd-below-vdd': 'misdriven',
  'ram-mismatch': 'misdriven',
  'status-mismatch': 'misdriven',
  'emc-code': 'misdriven',

  'clock-too-fast': 'undefined',
  'no-initialize': 'undefined',
  'undefined-opcode': 'undefined',
  'undefined-code': 'undefined',
  'vlcd-unknown': 'undefined',
  'drive-unset': 'undefined',
  'ram-pointer-unset': 'undefined',
  'partial-pointer': 'undefined',

  // A wait or an order is not kept, which shows for a moment at most.
  'otp-wait': 'note',
  'reset-wait': 'note',
  'display-before-ram': 'note',
  'display-before-pump': 'note',
  'sleep-before-off': 'note',
  'swap-while-on': 'note',

  // The picture shows, but its contrast may be poor, or it may flicker.
  'display-before-otp': 'note',
  'compensation-idle': 'note',
  'vlcd-below-range': 'note',
  'clock-rate': 'note',
  'frame-rate': 'note',
  'pwm-flicker': 'note',

  // The chip takes these bytes in a defined way. If the picture suffers, another rule says so.
  'ram-unused-bits': 'note',
  'double-select': 'note',

  // A read that goes wrong, as over an output that is not wired, says nothing about the writes.
  unreadable: 'note',
  'status-invalid': 'note',

  // Only the interlock raises these, before bytes are sent. No capture has them.
  'other-address': 'note',
  'spi-read-header': 'note',
};

const RULE_IDS = Object.keys(CAUSES) as RuleId[];

export const rulesOf = (cause: Cause): RuleId[] =>
  RULE_IDS.filter((rule) => CAUSES[rule] === cause);

/** The first finding of the earliest of these rules that has one. */
export const firstFinding = (
  findings: readonly LineFinding[],
  rules: readonly RuleId[],
): LineFinding | undefined =>
  rules.flatMap((rule) => findings.find((it) => it.rule === rule) ?? [])[0];
