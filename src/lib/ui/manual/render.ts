/** Turns a page of the documentation into HTML for the app. This runs in the build only. */
import Slugger from 'github-slugger';
import { Marked, Renderer, type Token } from 'marked';

export interface Heading {
  readonly depth: number;
  /** The same anchor as on GitHub, so that one link works in both places. */
  readonly id: string;
  readonly text: string;
}

export interface Rendered {
  readonly html: string;
  readonly headings: readonly Heading[];
  /** The paths of the pictures, as written. `html` has `picture:INDEX` for each one's URL. */
  readonly pictures: readonly string[];
}

/** The name of a Markdown file's page in the manual. */
export const pageNameOf = (path: string): string => path.replace(/^.*\/|\.md$/g, '').toLowerCase();

export function render(markdown: string): Rendered {
  const slugger = new Slugger();
  const headings: Heading[] = [];
  const pictures: string[] = [];
  const plain = Renderer.prototype;

  const marked = new Marked({
    walkTokens(token) {
      if (token.type === 'image') token.href = `picture:${pictures.push(token.href) - 1}`;
    },
    renderer: {
      heading({ depth, tokens }) {
        const text = textOf(tokens);
        const id = slugger.slug(text);
        headings.push({ depth, id, text });
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link(token) {
        const { href, attributes } = targetOf(token.href);
        return plain.link.call(this, { ...token, href }).replace('<a', `<a${attributes}`);
      },
      text(token) {
        const html = plain.text.call(this, token);
        const isLeaf = !('tokens' in token && token.tokens);
        return isLeaf ? html.replaceAll('V_LCD', 'V<sub>LCD</sub>') : html;
      },
      // Tables and code can be wider than the page, and the keyboard has to be able to scroll them.
      table(token) {
        const html = plain.table.call(this, token).replaceAll('<th></th>', '<td></td>');
        return `<div class="table" tabindex="0">${html}</div>\n`;
      },
      code(token) {
        return plain.code.call(this, token).replace('<pre', '<pre tabindex="0"');
      },
    },
  });
  return { html: marked.parse(markdown, { async: false }), headings, pictures };
}

const textOf = (tokens: readonly Token[]): string =>
  tokens
    .map((it) => ('tokens' in it && it.tokens ? textOf(it.tokens) : 'text' in it ? it.text : ''))
    .join('');

/** Pages are at `manual/NAME/`. Links are relative, so that the app can be under any path. */
function targetOf(href: string): { href: string; attributes: string } {
  // Leaving the app would end the connection to the module.
  if (URL.canParse(href)) return { href, attributes: ' target="_blank" rel="noreferrer"' };
  const [, staticFile] = /^(?:\.\.\/)?static\/(.+)/.exec(href) ?? [];
  if (staticFile) return { href: `../../${staticFile}`, attributes: ' download' };
  return { href: href.replace(/^[^#]+\.md/, (path) => `../${pageNameOf(path)}/`), attributes: '' };
}
