// Lets eslint-plugin-import-x follow imports through components. It looks for imports at the top
// level of a file, and the Svelte parser nests them inside a <script> element.
module.exports = {
  parseForESLint(component, options) {
    const scripts = [...component.matchAll(/^<script.*?>\n?(.*?)<\/script>/gms)];
    const code = scripts.map(([, script]) => script).join('\n');
    return module.require('typescript-eslint').parser.parseForESLint(code, options);
  },
};
