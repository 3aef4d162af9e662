/** The manual's pages by name, in the order of reading. */
export const CHAPTERS: Readonly<Record<string, readonly string[]>> = {
  'Start here': ['readme', 'tutorial', 'app', 'profiles'],
  Hardware: ['adapters', 'chips', 'bridge', 'micropython', 'first-hardware'],
  'The glass': ['layouts', 'tuning', 'camera'],
  'Your firmware': ['exports', 'captures'],
  Scripts: ['command-line', 'library'],
  Evidence: ['verification', 'speed'],
  'For developers': ['architecture', 'adding-a-chip', 'adding-an-adapter', 'usb-tests'],
};

/** Pages that releases had, with the section that has their content. Their addresses still open. */
export const MOVED: Readonly<Record<string, `${string}/${string}`>> = {
  verdict: 'captures/#the-verdict',
  'raw-captures': 'captures/#raw-samples',
};
