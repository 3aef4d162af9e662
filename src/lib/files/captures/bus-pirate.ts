/** Bus Pirate lines, and logs of them. A log has each transfer twice, as typed and as echoed. */
import { bytesOf, ScriptError, tokens, WAIT_MS } from '../../bus/pirate.ts';
import { lineError } from '../text/text.ts';
import { mostStartAsSpi, recordLists, type ByteList } from './byte-lists.ts';
import type { Reader, Recording } from './recording.ts';

const PROMPT = /^(I2C|SPI|HiZ)>\s*/i;
const LABEL = /^[A-Za-z][\w -]{0,30}:\s*(?=\[)/;
const OPENS = /^(?:[WPDd%&](?::\d+)?\s+)*[[{]\s*(?:$|0x|0b|\d+[\s,:]|\d\d+\])/;
/** After a closing bracket, a word that is no command begins a note. */
const REMARK = /\s(#|\/\/).*|(?<=\])\s*(;|(?![Dd]:|[WPwpDd]\b)[A-Za-z(]).*/;
const STARTED = /^(?:I2C START|\/?CS ENABLED)/i;
const ECHO = /^(?:I2C (?:REPEATED )?(?:START|STOP)|\/?CS (?:EN|DIS)ABLED|(?:WRITE|READ|TX|RX):)/i;
const MOST_REPEATS = 4096;

export const busPirate: Reader = {
  name: 'Bus Pirate lines',
  addresses: '8',
  recognises: (text) =>
    OPENS.test(text.replace(PROMPT, '').replace(LABEL, '')) || STARTED.test(text),
  read(lines, recording) {
    const lists = lines.some((text) => STARTED.test(text.trim()))
      ? readEchoes(lines, recording)
      : readTyped(lines, recording);
    const saysSpi = lines.some((text) => /^\s*(SPI>|\/?CS ENABLED)/i.test(text));
    recordLists(lists, recording, saysSpi || mostStartAsSpi(recording, lists) ? 'spi' : 'address');
  },
};

function readTyped(lines: readonly string[], recording: Recording): ByteList[] {
  // Lines that were typed at a prompt have pauses of unknown length between them, so they get no
  // times.
  const isTimed = !lines.some((text) => PROMPT.test(text));
  const lists: ByteList[] = [];
  let open: ByteList | undefined;

  recording.eachLine(lines, (content, line) => {
    const text = content.replace(PROMPT, '').replace(LABEL, '').replace(REMARK, '');
    const isSyntax =
      OPENS.test(text) ||
      /^([WPwpDd%&](:\d+)?\s*)+$/.test(text) ||
      (open && /^([\]}[]|0[xb]|r\b|\d+[\s,\]:])/.test(text));
    if (!isSyntax) return PROMPT.test(content);
    try {
      for (const token of tokens(text.replaceAll('{', '[').replaceAll('}', ']'))) {
        const { word, count } = token;
        if (word === '[') {
          open = {
            line,
            atUs: isTimed ? recording.scriptUs : undefined,
            isJoined: open !== undefined,
            sent: [],
            received: [],
          };
          lists.push(open);
        } else if (word === ']') open = undefined;
        else if (Object.hasOwn(WAIT_MS, word))
          recording.scriptUs += 1000 * (WAIT_MS[word] ?? 0) * Math.min(count, 1e9);
        else if (/^[wp]$/i.test(word))
          recording.warn(
            line,
            `${word} switches the supply or the pull-ups, which cogbench does not.`,
          );
        else if (!/^r+$/i.test(word)) {
          const bytes = bytesOf(token);
          if (count > MOST_REPEATS)
            token.fail(`A byte can be repeated up to ${MOST_REPEATS} times.`);
          if (!open) return token.fail('A byte stands outside "[" and "]".');
          for (let left = count; left > 0; left--) recording.add(open.sent, bytes, line);
        }
      }
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      throw lineError(
        { line },
        `at "${text.slice(error.position, error.position + error.length)}": ${error.message}`,
      );
    }
    return true;
  });
  return lists;
}

function readEchoes(lines: readonly string[], recording: Recording): ByteList[] {
  const lists: ByteList[] = [];
  let open: ByteList | undefined;
  let side: 'sent' | 'received' = 'sent';

  recording.eachLine(lines, (text, line) => {
    const isEcho = ECHO.test(text) || /^(0x[\da-f]{2}\b|N?ACK\b|DELAY\b)/i.test(text);
    if (!isEcho) return PROMPT.test(text);
    if (/START|ENABLED/i.test(text)) {
      open = { line, isJoined: open !== undefined, sent: [], received: [] };
      lists.push(open);
    } else if (/STOP|DISABLED/i.test(text)) open = undefined;
    if (/^DELAY/i.test(text)) return true;
    for (const [word] of text
      .toUpperCase()
      .matchAll(/\b(?:0X[\dA-F]+|0B[01]+|\d+)\b|NACK|WRITE|TX|READ|RX/g)) {
      if (/^\d/.test(word)) open?.[side].push(Number(word));
      else if (word !== 'NACK') side = word === 'READ' || word === 'RX' ? 'received' : 'sent';
      else if (open?.sent.length === 1 && open.received.length === 0) open.isRefused = true;
    }
    return true;
  });
  return lists;
}
