/**
 * The one reader of typed numbers, for every field and the command line. It does not depend on the
 * locale: a German engineer may sit at an English browser. What could mean two things is refused.
 */
import type { Quantity, Unit } from './quantities.ts';

export type NumberReading =
  | { readonly value: number; readonly problem?: undefined }
  | { readonly value?: undefined; readonly problem: string };

const DECIMAL = /^([-+]?) ?([\d.,' ]*[\d.,])(?:e([-+]?\d{1,2}))? ?(\D*)$/;
/** A schematic's `3V3`, where the unit stands for the decimal point. */
const UNIT_AS_POINT = /^(\d+)([vk])(\d+)$/;
const PLAIN_DIGITS = /^(?=.*\d)(\d*)(?:[.,](\d*))?$/;
const GROUPED_DIGITS = /^([1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;
const DECIMALS_OR_THOUSANDS = /^[1-9]\d{0,2}[.,]\d{3}$/;

export function readNumber(typed: string, quantity: Quantity): NumberReading {
  const text = typed.trim().toLowerCase().replace(/\s+/g, ' ').replace(/[−–]/g, '-');
  const reading = readHexOrBinary(text, quantity) ?? readDecimal(text, quantity);
  const { value } = reading ?? {};
  const isOfItsKind =
    value === undefined ||
    ((quantity.isWhole ? Number.isSafeInteger(value) : Number.isFinite(value)) &&
      (value >= 0 || quantity.mayBeNegative));
  return reading && isOfItsKind ? reading : { problem: `Expected ${quantity.expected}.` };
}

function readHexOrBinary(text: string, quantity: Quantity): NumberReading | undefined {
  if (!quantity.isWhole) return undefined;
  if (/^0x[\da-f]+$/.test(text)) return { value: Number(text) };
  if (/^0b[01]+([ _][01]+)*$/.test(text)) return { value: Number(text.replace(/[ _]/g, '')) };
  // Where there is a unit, "9600h" is the start of "9600 Hz".
  const hasUnit = quantity.units[0].spellings.length > 0;
  return !hasUnit && /^[\da-f]+ ?h$/.test(text) ? { value: parseInt(text, 16) } : undefined;
}

function readDecimal(text: string, { units }: Quantity): NumberReading | undefined {
  const [, sign, digits, exponent = '0', spelling] =
    DECIMAL.exec(text.replace(UNIT_AS_POINT, '$1.$3$2')) ?? [];
  const unit = spelling ? units.find(({ spellings }) => spellings.includes(spelling)) : units[0];
  if (!digits || !unit) return undefined;
  if (unit.hasThousands && DECIMALS_OR_THOUSANDS.test(digits)) return ambiguous(digits);

  const plain = withDecimalPoint(digits, unit);
  if (plain === undefined) return undefined;
  // Scaling the text keeps 8.2 kHz from becoming 8199.999999999999 Hz.
  return { value: Number(`${sign}${plain}e${Number(exponent) + unit.exponent}`) };
}

/** The digits as JavaScript writes them: without thousands separators, and with a point. */
function withDecimalPoint(digits: string, unit: Unit): string | undefined {
  const plain = PLAIN_DIGITS.exec(digits);
  if (plain) return `0${plain[1]}.${plain[2] ?? ''}`;
  const [, whole, , decimals = ''] = GROUPED_DIGITS.exec(digits) ?? [];
  return whole && unit.hasThousands ? `${whole.replace(/\D/g, '')}.${decimals}` : undefined;
}

const ambiguous = (digits: string): NumberReading => ({
  problem: `"${digits}" could have decimals or a thousands separator. If you mean ${digits.replace(/\D/, '')}, type that.`,
});
