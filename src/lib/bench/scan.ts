/** Finding chips. No byte is ever written: the chips' opcodes collide, so none is harmless to all. */
import type { Adapter } from '../bus/adapter.ts';
import { isFault } from '../bus/error.ts';
import { CHIPS } from '../chips/registry.ts';
import type { Chip } from '../model/chip.ts';

/** Every address that a supported chip can have. */
export const KNOWN_ADDRESSES = [...new Set(CHIPS.flatMap(({ addresses }) => addresses))].sort(
  (a, b) => a - b,
);

/** What came back from the address, or `undefined` for a NACK. */
async function probe(
  adapter: Adapter,
  address: number,
  readLength: number,
): Promise<Uint8Array | undefined> {
  try {
    return (await adapter.run([{ kind: 'i2c', address, write: new Uint8Array(), readLength }]))[0];
  } catch (error) {
    if (isFault(error, 'nack')) return undefined;
    throw error;
  }
}

/** The I²C addresses that acknowledge. */
export async function scan(adapter: Adapter, addresses: Iterable<number>): Promise<number[]> {
  const found: number[] = [];
  for (const address of addresses) if (await probe(adapter, address, 0)) found.push(address);
  return found;
}

/**
 * The chips that could be at an address that has acknowledged, judged by reading one byte from it.
 */
export async function identify(
  adapter: Adapter,
  address: number,
  chips: readonly Chip[],
): Promise<Chip[]> {
  const reply = (await probe(adapter, address, 1))?.[0];
  return chips.filter((chip) => chip.addresses.includes(address) && chip.fitsRead(address, reply));
}

export interface FoundAddress {
  readonly address: number;
  readonly candidates: readonly Chip[];
}

/** Every known address that acknowledges, with the chips that could be there. */
export async function survey(adapter: Adapter): Promise<FoundAddress[]> {
  const found: FoundAddress[] = [];
  for (const address of await scan(adapter, KNOWN_ADDRESSES))
    found.push({ address, candidates: await identify(adapter, address, CHIPS) });
  return found;
}
