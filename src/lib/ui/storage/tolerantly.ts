/** Blocked storage throws or rejects, depending on the browser. Either gives `undefined`. */
export async function tolerantly<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch {
    return undefined;
  }
}
