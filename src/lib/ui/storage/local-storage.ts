/** The browser's storage, which throws on any use if it is blocked or full. */

function tolerantly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export const load = (key: string): string =>
  tolerantly(() => localStorage.getItem(`cogbench.${key}`)) ?? '';

/** Whether the browser took it. */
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
