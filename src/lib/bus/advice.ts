import { BusError, messageOf, type BusFault } from './error.ts';

const ADVICE: Record<BusFault['kind'], string> = {
  nack: 'Check the supply, the address pins and every row of the wiring table.',
  stuck: 'Check the pull-ups and the supply that feeds them, and look for a short to ground.',
  timeout: 'Try again. If it keeps happening, try another USB cable or port.',
  protocol: 'Try again. If it keeps happening, try another USB cable or port.',
  disconnected: 'Plug it in, and reconnect.',
  tripped: 'This is a safety function (the dead-man switch). Start the module again.',
  restarted: 'Check its USB cable and supply, then start the module again.',
  // The fault's own reason says what to do, or else the advice for its obstacle does.
  unavailable: '',
};

const DATA_NACK_ADVICE =
  'Its address was acknowledged, so check the chip type, the subaddress pins and the number of chips.';

/** What happened, and what to try. */
export function explain(error: unknown): string {
  if (!(error instanceof BusError)) return messageOf(error);
  const { fault, message } = error;
  return `${message} ${fault.kind === 'nack' && fault.byte !== 'address' ? DATA_NACK_ADVICE : ADVICE[fault.kind]}`.trim();
}
