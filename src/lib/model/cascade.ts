/** Where the chips of a module sit on the bus. */
import type { Conditions } from './setup.ts';

/** The part of a chip's description that says how it is addressed. */
export interface Addressing {
  /** The I²C addresses, in the order of the address pins' value. */
  readonly addresses: readonly [number, ...number[]];
  readonly cascade?: Cascade;
}

export interface CascadePosition {
  readonly address: number;
  readonly subaddress: number;
  /** The subaddresses of all the module's chips at this address, its own included. */
  readonly peers: readonly number[];
}

/**
 * Each chip's position, from left to right. Subaddresses count up, and when they run out the I²C
 * address does.
 */
export function positionsOf(
  chip: Addressing,
  conditions: Conditions,
): [CascadePosition, ...CascadePosition[]] {
  const { address = chip.addresses[0], subaddress = 0, cascade = 1 } = conditions;
  const perAddress = chip.cascade?.chipsPerAddress ?? 1;
  const places = Array<number>(cascade)
    .fill(subaddress)
    .map((first, index) => first + index);
  const position = (place: number): CascadePosition => {
    const group = Math.floor(place / perAddress);
    const peers = places.filter((other) => Math.floor(other / perAddress) === group);
    return {
      address: address + group,
      subaddress: place % perAddress,
      peers: peers.map((other) => other % perAddress),
    };
  };
  return [position(subaddress), ...places.slice(1).map(position)];
}

/**
 * Whether a chip has to be selected before it is read. A reset selects subaddress 0, which only
 * suits a lone chip there.
 */
export const mustBeSelected = ({ subaddress, peers }: CascadePosition): boolean =>
  peers.length > 1 || subaddress !== 0;

/** The longest cascade that can start at this address and subaddress. */
export function mostChips({ cascade, addresses }: Addressing, conditions: Conditions): number {
  if (!cascade) return 1;
  const { address = addresses[0], subaddress = 0 } = conditions;
  const addressesLeft = addresses.filter((other) => other >= address).length;
  return Math.min(cascade.mostChips, addressesLeft * cascade.chipsPerAddress) - subaddress;
}

export interface Cascade {
  /** The field that picks a chip by its subaddress pins. */
  readonly select: string;
  readonly chipsPerAddress: number;
  readonly mostChips: number;
  /** Set where the subaddress also decides which chip is the master. */
  readonly masterSubaddress?: number;
  /** The field that has the master pass its clock on, where it does not do so by itself. */
  readonly clockOutput?: string;
}
