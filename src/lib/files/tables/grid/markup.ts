/** What surrounds a pasted table: comment marks, rules, Markdown and a PDF's special characters. */

export interface TextLine {
  /** Marks are replaced by as many spaces, so columns stay lined up. */
  readonly text: string;
  readonly isComment: boolean;
}

const FULL_WIDTH = /[\uFF01-\uFF5E]/g;
const FULL_WIDTH_OFFSET = 0xfee0;
const OPENING_MARK = /^\s*(?:\/\*[*!]*|\/\/[/!]?|\*+(?=[\s|+]|$)|[#>]+(?=\s|$))/;
const CLOSING_MARK = /\*\/\s*$|\s\*{1,9}\/?\s*$/;
const REMARK = / (?:\/\/|\/\*) ?\p{L}{3}.*/u;
const RULE = /^[-=+|:_*~/\s\u2500-\u257F]*$|^\s*(?:```|sep=.$)/;
const SOURCE_CODE = /^\s*#\s*(?:define|include|if|endif|pragma)|^\s*[{}]|(?:\{|[)}\]];)\s*$/;

export function withoutMarkup(source: string): TextLine[] {
  const hasComments = /\/[/*]/.test(source);
  let isInBlock = false;
  return plainCharacters(source)
    .split(/\r\n?|[\n\u2028]/)
    .map((line) => {
      const isComment = isInBlock || OPENING_MARK.test(line);
      isInBlock = (isInBlock || /^\s*\/\*/.test(line)) && !line.includes('*/');
      const text = isComment
        ? line.replace(CLOSING_MARK, '').replace(OPENING_MARK, blanked)
        : line.replace(REMARK, '');
      const isCode = hasComments && !isComment && SOURCE_CODE.test(text);
      return { text: isCode || RULE.test(text) ? '' : text, isComment };
    });
}

const blanked = (mark: string): string => mark.replace(/\S/g, ' ');

const plainCharacters = (text: string): string =>
  text
    .replace(FULL_WIDTH, (it) => String.fromCharCode(it.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(/[\u200B-\u200F\u2060\uFEFF]/g, '')
    .replace(/[\u00A0\u2000-\u200A\u202F\u3000\f]/g, ' ')
    .replace(/[\u00AD\u2010-\u2012\u2212]/g, '-')
    .replace(/[│┃║]/g, '|');

/** A cell without Markdown's emphasis, code marks, escapes and tags. */
export const plainCell = (cell: string): string =>
  cell
    .replace(/<br ?\/?>|&nbsp;/gi, ' ')
    .replace(/<\/?(?:sub|sup|b|i|code)>|\\(?=[_*#-])/gi, '')
    .trim()
    .replace(/^(\*\*|__|[*`"])(.+)\1$/, '$2')
    .trim();
