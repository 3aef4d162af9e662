/** A line on the terminal that shows how far long work has come. A pipe or a file never gets it. */

const QUIET_MS = 1000;
const CLEAR_LINE = '\r\x1b[K';

/** Runs `work`, which reports its share from 0 to 1. */
export async function withProgress<T>(
  label: string,
  work: (onProgress: (share: number) => void) => T | Promise<T>,
): Promise<T> {
  const startMs = performance.now();
  let shown = '';
  try {
    return await work((share) => {
      const text = `${label}: ${Math.floor(100 * share)} % (Ctrl-C cancels)`;
      if (!process.stderr.isTTY || text === shown || performance.now() - startMs < QUIET_MS) return;
      shown = text;
      process.stderr.write(CLEAR_LINE + text);
    });
  } finally {
    if (shown) process.stderr.write(CLEAR_LINE);
  }
}
