/** A script's or a command line's choice of a MicroPython board and its pins. */
import type { AdapterFacts } from '../adapters/facts.ts';
import { readPinChoice } from '../adapters/micropython/pins.ts';
import { findAdapter, withPinChoice, type AdapterKind } from '../adapters/registry.ts';
import { messageOf } from '../bus/error.ts';
import { Refusal } from '../model/finding.ts';

/** `board` is text such as `esp32,sda=18`. Without it the adapter stays as it is. */
export function onBoard<Kind extends AdapterFacts>(
  kind: Kind,
  board: string | undefined,
): Kind | AdapterKind {
  if (board === undefined) return kind;
  const adapter = findAdapter(kind.id);
  if (!adapter?.pinChoice)
    throw new Refusal(`The ${kind.name}'s pins are fixed, so a board cannot be chosen.`);
  try {
    return withPinChoice(adapter, readPinChoice(board));
  } catch (error) {
    throw new Refusal(messageOf(error));
  }
}
