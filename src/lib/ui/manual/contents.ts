/** The manual's pages by name, in the order of reading. */
export const CHAPTERS: Readonly<Record<string, readonly string[]>> = {
  'Start here': ['tutorial', 'app', 'readme', 'first-hardware'],
  Hardware: ['adapters', 'chips', 'bridge', 'micropython'],
  'The glass': ['layouts', 'camera', 'tuning', 'profiles'],
  'Your firmware': ['exports', 'captures', 'verdict', 'raw-captures'],
  Scripts: ['command-line', 'library', 'speed'],
  'For developers': ['architecture', 'adding-a-chip', 'adding-an-adapter', 'usb-tests'],
};
