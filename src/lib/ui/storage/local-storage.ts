/**
 * Access to `localStorage` that never throws. The browser's own calls do if it is blocked or full.
 */

function tolerantly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export const load = (key: string): string =>
  tolerantly(() => localStorage.getItem(`cogbench.${key}`)) ?? '';

/** Stores a text, and returns whether that succeeded. */
export const store = (key: string, text: string): boolean =>
  tolerantly(() => {
    localStorage.setItem(`cogbench.${key}`, text);
    return true;
  }) ?? false;

export const drop = (key: string): void =>
  tolerantly(() => localStorage.removeItem(`cogbench.${key}`));

export const keysUnder = (prefix: string): string[] =>
  (tolerantly(() => Object.keys(localStorage)) ?? []).flatMap((key) =>
    key.startsWith(`cogbench.${prefix}`) ? key.slice('cogbench.'.length) : [],
  );

/** What is stored for a tab outlasts a reload, and no other tab can change it. */
export const loadForTab = (key: string): string =>
  tolerantly(() => sessionStorage.getItem(`cogbench.${key}`)) ?? '';

export const storeForTab = (key: string, text: string): void =>
  tolerantly(() => sessionStorage.setItem(`cogbench.${key}`, text));

/** Records that the browser could not store are kept here, until a reload. */
const unstored = new Map<string, string>();

export const loadRecord = (key: string): string => unstored.get(key) ?? load(key);

export function storeRecord(key: string, text: string): void {
  if (store(key, text)) unstored.delete(key);
  else unstored.set(key, text);
}
