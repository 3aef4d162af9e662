/** What a script hands to a connection. No compiler may have checked it. */
import { isInFrame, rowsOf, type Frame, type Picture } from '../glass/picture.ts';
import { Refusal } from '../model/finding.ts';
import type { Fields } from '../model/registers.ts';
import type { CurvePoint } from '../planning/compensation-fit.ts';
import { isPlainObject, shown } from './option-checks.ts';

export function checkFunction(value: unknown, method: string): void {
  if (typeof value !== 'function')
    throw new Refusal(`${method} takes a function, not ${shown(value)}.`);
}

export function checkedText(text: string): string {
  if (typeof text === 'string') return text;
  throw new Refusal(`print takes a string, not ${shown(text)}.`);
}

export function checkedFields(fields: Fields): Fields {
  if (isPlainObject(fields)) return fields;
  throw new Refusal(`set takes an object such as { FF: 7 }, not ${shown(fields)}.`);
}

export function checkedPoints(points: readonly CurvePoint[]): readonly CurvePoint[] {
  const isPoint = (it: unknown): boolean =>
    isPlainObject(it) && Number.isFinite(it.celsius) && Number.isFinite(it.volts);
  if (Array.isArray(points) && points.length > 0 && points.every(isPoint)) return points;
  throw new Refusal("fit takes a table's text, or points such as [{ celsius: 20, volts: 8 }].");
}

/**
 * Asks a script's function for the whole frame now. If it throws, that is this call's error, and not
 * that of every later start-up. Beyond the frame it is asked only if a higher multiplex mode brings
 * those cells into use, and a cell for which it throws then is off.
 */
export function fixedPicture(isOn: Picture, frame: Frame): Picture {
  checkFunction(isOn, 'draw');
  const rows = rowsOf((segment, backplane) => {
    const answer: unknown = isOn(segment, backplane);
    if (answer instanceof Promise) throw new Refusal('draw cannot take an async function.');
    return Boolean(answer);
  }, frame);
  return (segment, backplane) => {
    if (isInFrame([backplane, segment], frame)) return rows[backplane]?.[segment] === 1;
    try {
      return Boolean(isOn(segment, backplane));
    } catch {
      return false;
    }
  };
}
