/**
 * Bus Pirate lines, and logs of them, in the dialects of versions 3 and 5. A log has a transfer
 * twice, as typed and as echoed, and then the echo is taken because it has the ACKs.
 */
import type { Chip } from '../../model/chip.ts';
import { isCode } from './source-code.ts';
import { Echoes, ECHOED_START } from './bus-pirate-echo.ts';
import { Typed } from './bus-pirate-typed.ts';
import { isSpiHeaderOf, mostStartAsSpi, recordList, type ByteList } from './byte-lists.ts';
import type { Format } from './format.ts';
import { withoutTimestamp } from './timestamps.ts';

const PROMPT = /^(I2C|SPI|HiZ)>\s*/i;
const LABEL = /^[A-Za-z][\w -]{0,30}:\s*(?=\[)/;
/** Version 5 takes a line for bus syntax only after a bracket or this sign. */
const SYNTAX_SIGN = /^>\s*/;
const OPENS =
  /^(?:[WPDd%&](?::\d+)?\s+)*[[{]\s*(?:$|(0x[\da-f]+|0b[01]+|\d+(?=[\s,:]|$)|\d\d+(?=\])))/i;
/** No language writes a list without commas. */
const BARE_BYTES = /^\[\s*0x[\da-f]+\s+[\dr][^,;]*$/i;
const WAITS = /^([WPwpDd%&](:\d+)?\s*)+$/;
const GOES_ON = /^([\]}[]|0[xb]|r+\b|\d+([\s,\]:]|$))/;
/** After a closing bracket, a word that is no command begins a note. */
const REMARK = /\s(#|\/\/).*|(?<=\])\s*(;|(?![Dd]:|[WPwpDd]\b)[A-Za-z(]).*/;

const syntaxIn = (line: string): string =>
  withoutTimestamp(line)
    .replace(PROMPT, '')
    .replace(SYNTAX_SIGN, '')
    .replace(LABEL, '')
    .replace(REMARK, '');

/** Any list in brackets looks like this syntax, so one in decimal has to be meant for the chip. */
function isTyped(line: string, chip: Chip): boolean {
  const text = syntaxIn(line);
  const [isOpened, first] = OPENS.exec(text) ?? [];
  if (!isOpened) return false;
  if (PROMPT.test(line) || /^0[xb]/i.test(first ?? '')) return true;
  if (first === undefined) return false;
  return chip.addresses.includes(Number(first) / 2) || isSpiHeaderOf(chip, Number(first));
}

export const busPirate: Format = {
  name: 'Bus Pirate lines',
  addresses: '8',
  recognises: (text, chip) => isTyped(text, chip) || ECHOED_START.test(withoutTimestamp(text)),
  open(recording, opening) {
    const { chip } = recording;
    const firstBytes = opening.flatMap((it) => OPENS.exec(syntaxIn(it))?.[1] ?? []).map(Number);
    const saysSpi = opening.some((text) => /^(SPI>|\/?CS ENABLED)/i.test(text));
    const firstByte = recording.guess(
      'firstByte',
      saysSpi || mostStartAsSpi(chip, firstBytes) ? 'spi' : 'address',
    );
    const record = (list: ByteList): void => recordList(list, recording, firstByte);
    const isLog = opening.some(
      (text) => PROMPT.test(text) || ECHOED_START.test(withoutTimestamp(text)),
    );
    const holdsCode = opening.some(isCode);
    // Lines that were typed at a prompt have pauses of unknown length between them.
    const typed = new Typed(recording, record, !isLog);
    const echoes = new Echoes((list) => typed.replaceBy(list));

    return {
      take(content, line) {
        if (echoes.take(withoutTimestamp(content), line)) return true;
        const hasPrompt = PROMPT.test(content);
        const text = syntaxIn(content);
        const opens = OPENS.test(text) && (hasPrompt || !holdsCode || BARE_BYTES.test(text));
        if (!opens && !WAITS.test(text) && !(typed.isOpen && GOES_ON.test(text)))
          return hasPrompt && !/0[xb]|\[/.test(text);
        if (opens) echoes.close();
        typed.take(text, line);
        return true;
      },
      end() {
        echoes.close();
        typed.recordAll();
      },
    };
  },
};

/** A prompt, an echo or bytes without commas are evidence that no source code gives. */
export const busPirateLog: Format = {
  ...busPirate,
  recognises: (text, chip) =>
    (PROMPT.test(text) && isTyped(text, chip)) ||
    BARE_BYTES.test(syntaxIn(text)) ||
    ECHOED_START.test(withoutTimestamp(text)),
};
