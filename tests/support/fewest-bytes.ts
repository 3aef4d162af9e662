/**
 * The fewest bus bytes that write some display words of a PCA8539, by a breadth-first search over
 * every byte that may come next (Tables 13, 14, 16, 31 and 32). It relies on nothing that the data
 * sheet leaves open: the address has to be loaded at first and after a bank is selected, and after
 * a bank's last word both do.
 */
const BANK_WORDS = { 1: 128, 2: 128, 3: 104 };
const PHASES = ['stopped', 'control', 'command', 'commands', 'word', 'words'];
const [NO_BANK, NO_ADDRESS] = [0, 128];

export function fewestBytes(words, openBank = NO_BANK) {
  const seen = new Uint8Array(2 ** words.length * PHASES.length * 4 * 129);
  let reached = [];
  function reach(left, phase, bank, address) {
    const key = ((left * PHASES.length + PHASES.indexOf(phase)) * 4 + bank) * 129 + address;
    if (seen[key]) return;
    seen[key] = 1;
    reached.push([left, phase, bank, address]);
    // A STOP takes no byte, and may follow whatever came under a last control byte.
    if (phase === 'commands' || phase === 'words') reach(left, 'stopped', bank, address);
  }

  /** `left` has a bit for each word that is still to be written. */
  function tryEveryByte([left, phase, bank, address]) {
    if (phase === 'stopped') {
      reach(left, 'control', bank, address);
    } else if (phase === 'control') {
      // Either command replaces the address.
      for (const next of ['command', 'commands']) reach(left, next, bank, NO_ADDRESS);
      for (const next of ['word', 'words']) reach(left, next, bank, address);
    } else if (phase === 'command' || phase === 'commands') {
      const next = phase === 'command' ? 'control' : phase;
      for (const other of [1, 2, 3]) reach(left, next, other, NO_ADDRESS);
      for (let to = 0; to < (BANK_WORDS[bank] ?? 0); to++) reach(left, next, bank, to);
    } else if (address !== NO_ADDRESS) {
      const index = words.indexOf((bank - 1) * 128 + address);
      const pointer = address + 1 < BANK_WORDS[bank] ? [bank, address + 1] : [NO_BANK, NO_ADDRESS];
      reach(
        index < 0 ? left : left & ~(1 << index),
        phase === 'word' ? 'control' : phase,
        ...pointer,
      );
    }
  }

  reach(2 ** words.length - 1, 'stopped', openBank, NO_ADDRESS);
  for (let count = 0; ; count++) {
    if (reached.some(([left, phase]) => left === 0 && phase === 'stopped')) return count;
    const states = reached;
    reached = [];
    states.forEach(tryEveryByte);
  }
}
