/** Lets the app import Markdown files as finished HTML, so that the browser needs no parser. */
import type { Plugin } from 'vite';
import { pageNameOf, render } from './render.ts';

/** `FILE.md?page` gives a `ManualPage`, and `FILE.md?entry` its `Entry` in the contents. */
export const manualPages = (): Plugin => ({
  name: 'manual-pages',
  transform: {
    filter: { id: /\.md\?(page|entry)$/ },
    handler(markdown, id) {
      const [path = '', query] = id.split('?');
      const { html, headings, pictures } = render(markdown);
      const entry = { name: pageNameOf(path), title: headings[0]?.text };
      if (query === 'entry') return { code: `export default ${JSON.stringify(entry)};`, map: null };

      // The content security policy forbids the data: URLs that small pictures would become.
      const imports = pictures.map(
        (picture, index) => `import p${index} from ${JSON.stringify(`./${picture}?no-inline`)};`,
      );
      const withUrls = JSON.stringify(html).replace(/(?<=src=\\")picture:(\d+)/g, '" + p$1 + "');
      const page = `{ headings: ${JSON.stringify(headings)}, html: ${withUrls} }`;
      return { code: [...imports, `export default ${page};`].join('\n'), map: null };
    },
  },
});
