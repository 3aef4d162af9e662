/**
 * Access to `localStorage` that never throws. The browser's own calls do if it is blocked or full.
 */

function unlessBlocked<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Records that the browser could not store are kept here, until a reload. */
const unstored = new Map<string, string>();

export const load = (key: string): string =>
  unlessBlocked(() => localStorage.getItem(`cogbench.${key}`)) ?? '';

/** Stores a text, and returns whether that succeeded. */
export const store = (key: string, text: string): boolean =>
  unlessBlocked(() => {
    localStorage.setItem(`cogbench.${key}`, text);
    return true;
  }) ?? false;

export function drop(key: string): void {
  unstored.delete(key);
  unlessBlocked(() => localStorage.removeItem(`cogbench.${key}`));
}

export const keysUnder = (prefix: string): string[] =>
  (unlessBlocked(() => Object.keys(localStorage)) ?? []).flatMap((key) =>
    key.startsWith(`cogbench.${prefix}`) ? key.slice('cogbench.'.length) : [],
  );

/** What is stored for a tab outlasts a reload, and no other tab can change it. */
export const loadForTab = (key: string): string =>
  unlessBlocked(() => sessionStorage.getItem(`cogbench.${key}`)) ?? '';

export const storeForTab = (key: string, text: string): void =>
  unlessBlocked(() => sessionStorage.setItem(`cogbench.${key}`, text));

export const loadRecord = (key: string): string => unstored.get(key) ?? load(key);

export function storeRecord(key: string, text: string): void {
  if (store(key, text)) unstored.delete(key);
  else unstored.set(key, text);
}
