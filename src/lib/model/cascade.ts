/** Where the chips of a module sit on the bus. */
import type { Chip } from './chip.ts';
import type { Conditions } from './setup.ts';

export interface CascadePosition {
  readonly address: number;
  readonly subaddress: number;
  /** The subaddresses of all the module's chips at this address, its own included. */
  readonly peers: readonly number[];
}

/** From left to right: subaddresses count up, and then the address does. */
export function positionsOf(
  chip: Chip,
  conditions: Conditions,
): [CascadePosition, ...CascadePosition[]] {
  const { address = chip.addresses[0], subaddress = 0, cascade = 1 } = conditions;
  const perAddress = chip.cascade?.chipsPerAddress ?? 1;
  const places = Array.from({ length: cascade }, (_, index) => subaddress + index);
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

/** Only a lone chip at subaddress 0 is selected after a reset. */
export const mustBeSelected = ({ subaddress, peers }: CascadePosition): boolean =>
  peers.length > 1 || subaddress !== 0;

/** The longest cascade that can start at this address and subaddress. */
export function mostChips({ cascade, addresses }: Chip, conditions: Conditions): number {
  if (!cascade) return 1;
  const { address = addresses[0], subaddress = 0 } = conditions;
  const addressesLeft = addresses.filter((other) => other >= address).length;
  return Math.min(cascade.mostChips, addressesLeft * cascade.chipsPerAddress) - subaddress;
}
