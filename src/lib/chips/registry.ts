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

/** Letter case does not matter. */
export function findChip(id: string): Chip {
  const chip = CHIPS.find((chip) => chip.id === id.trim().toUpperCase());
  if (chip) return chip;
  throw new Refusal(`Unknown chip "${id}". Known chips: ${CHIPS.map(({ id }) => id).join(', ')}.`);
}
