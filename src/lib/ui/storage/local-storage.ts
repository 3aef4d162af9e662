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
