/** The times that serial monitors and loggers put at the start of a line. */

const DATE = String.raw`\d{4}-\d\d-\d\d[T ]`;
const CLOCK = String.raw`(?:${DATE})?[0-2]?\d:\d\d(?::\d\d)?(?:[.,:]\d+)?Z?`;
const DURATION = String.raw`(?:\d+[.,]\d+(?: ?[muµ]?s)?|\d+ ?[muµ]?s|\d{4,})`;
const TIMESTAMP = new RegExp(
  `^(?:${[
    String.raw`[[(]\s*(?:${CLOCK}|\d+\.\d+(?: ?[muµ]?s)?|\d+ ?[muµ]?s|\d{4,})\s*[\])]`,
    // A small count in brackets is a Bus Pirate's probe of an address, unless bytes or words follow.
    String.raw`[[(]\s*\d+\s*[\])](?=:?\s*(?![Dd]\b)\w)`,
    String.raw`${CLOCK}(?=\s|$)`,
    String.raw`(?:\d+\.\d+(?: ?[muµ]?s)?|\d+ ?[muµ]?s)(?=[\s:])|${DURATION}(?=:\s|\s*->)`,
  ].join('|')})\\s*(?:->|[:>|])?\\s*`,
);

/** The times are dropped: they tell when a line was printed, not when its bytes were sent. */
export const withoutTimestamp = (text: string): string =>
  // The monitor may put its time before the sketch's own.
  text.replace(TIMESTAMP, '').replace(TIMESTAMP, '');
