import type { Chip } from '../model/chip.ts';
import { Refusal } from '../model/finding.ts';
import { bu9792Family } from './bu9792/chips.ts';
import { pca8530 } from './pca8530/chip.ts';
import { pca8538, pcf8538 } from './pca8530/pca8538.ts';
import { pca8534a, pca8534aRelatives } from './pca8534a/chips.ts';
import { pca8536, pca8536Relatives, pca8546 } from './pca8536/chips.ts';
import { pca8539 } from './pca8539/chip.ts';
import { pcf8553Family } from './pcf8553/chips.ts';

export const CHIPS: readonly [Chip, ...Chip[]] = [
  pca8539,
  pca8530,
  pca8534a,
  pca8536,
  pca8546,
  pca8538,
  pcf8538,
  ...pca8536Relatives,
  ...pca8534aRelatives,
  ...pcf8553Family,
  ...bu9792Family,
];

/**
 * What follows a type number on a package or a reel: perhaps a version letter, the package's
 * letters, and an ordering code. Other letters make it another chip, as in PCF8576E.
 */
const MARKING_SUFFIX = /^[ABD]?(TT?|H[LN]?|P|UG?|FS|FU?V|KV|KS2|MUV|GUW)?([/,-].*)?$/;

const asMarking = (text: string): string => text.replace(/\s/g, '').toUpperCase();

/**
 * The chip that a type number or a package marking such as `PCF85176T/1` names, in any letter case.
 */
export function chipNamed(name: string): Chip | undefined {
  const marking = asMarking(name);
  const fitting = CHIPS.filter(
    ({ id }) => marking.startsWith(id) && MARKING_SUFFIX.test(marking.slice(id.length)),
  );
  // PCF8576DT is a PCF8576D in a T package, and no PCF8576.
  return fitting.sort((a, b) => b.id.length - a.id.length)[0];
}

export function findChip(name: string): Chip {
  const chip = chipNamed(name);
  if (chip) return chip;
  const [typeNumber] = /\d{4,}/.exec(name) ?? [];
  const similar = CHIPS.filter(({ id }) => typeNumber && id.includes(typeNumber));
  const list = (chips: readonly Chip[]): string => chips.map(({ id }) => id).join(', ');
  const hint = similar.length > 0 ? ` The nearest: ${list(similar)}.` : '';
  throw new Refusal(`Unknown chip "${name}".${hint} Known chips: ${list(CHIPS)}.`);
}
