/**
 * The two Bus Pirate terminals, as far as bus syntax goes, by the rules of their firmware. Whatever
 * the firmware would refuse, or take for another command, throws.
 */

export const TERMINALS = {
  /** BusPirate5-firmware: ui_process.c picks the lines, and syntax_compile.c reads them. */
  buspirate: { opens: /^[[\]{}>]/, blanks: /[ >]+/y, delay: 'D', lookAheadEndsWithLine: true },
  /** Bus_Pirate firmware: proc_menu.c. Its read holds the acknowledge back until the next command. */
  buspirate3: { opens: /^/, blanks: /[ ,]+/y, delay: '%', lookAheadEndsWithLine: false },
};

/** Version 3's buffer of 128 also holds the end of the line. */
const LONGEST_LINE = 127;

function commandsOf(line, { opens, blanks, delay }) {
  if (line.length > LONGEST_LINE) throw new Error(`Too long: ${line}`);
  if (!opens.test(line)) throw new Error(`Invalid command: ${line}`);
  const command = new RegExp(`([[\\]])|(0x[\\dA-F]{2}(?![\\dA-F])|r|${delay})(?::(\\d+))?`, 'y');
  const commands = [];
  for (let at = 0; at < line.length;) {
    blanks.lastIndex = command.lastIndex = at;
    const match = blanks.exec(line) ?? command.exec(line);
    if (!match) throw new Error(`Syntax error at character ${at + 1}: ${line}`);
    const [text, bracket, word = bracket, count = 1] = match;
    if (word) commands.push({ word, count: Number(count) });
    at += text.length;
  }
  return commands;
}

/** Types the text into a terminal that is in I²C or SPI mode. A NACK does not stop it. */
export function typeInto(terminal, text, mode, { bus, wait }) {
  const commands = text
    .split('\n')
    .slice(0, -1)
    .flatMap((line) =>
      commandsOf(line, terminal).map((it, at) => ({ ...it, opensLine: at === 0 })),
    );
  const isI2c = mode === 'i2c';

  commands.forEach(({ word, count }, index) => {
    if (word === '[') return isI2c ? bus.start() : bus.select(true);
    if (word === ']') return isI2c ? bus.stop() : bus.select(false);
    if (word === terminal.delay) return wait(count);
    const next = commands[index + 1];
    const endsRead = next?.word === ']' && !(next.opensLine && terminal.lookAheadEndsWithLine);
    for (let left = count; left > 0; left--) {
      if (!isI2c) bus.exchange(word === 'r' ? 0xff : Number(word));
      else if (word === 'r') bus.read(left > 1 || !endsRead);
      else bus.write(Number(word));
    }
  });
}
