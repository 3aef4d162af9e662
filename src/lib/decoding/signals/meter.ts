/** What a decoder measures beside the bytes: the clock, and how many transfers came out whole. */

/** Clock periods are gathered in classes that lie 1 % apart. */
const CLASSES_PER_E_FOLD = 100;

export class Meter {
  /** Transfers of whole bytes, of which both ends were seen. */
  whole = 0;
  /** Transfers that end in the middle of a byte. */
  broken = 0;
  firstBrokenNs: number | undefined;
  bytes = 0;
  startsInTransfer = false;

  private readonly periods = new Map<number, { bytes: number; sumNs: number }>();

  constructor(private readonly stepNs = 0) {}

  /** Takes the time from a byte's first bit to its eighth. */
  timeByte(spanNs: number): void {
    this.bytes++;
    const key = Math.round(Math.log(spanNs) * CLASSES_PER_E_FOLD);
    const sums = this.periods.get(key) ?? { bytes: 0, sumNs: 0 };
    sums.bytes++;
    sums.sumNs += spanNs / 7;
    this.periods.set(key, sums);
  }

  endTransfer(atNs: number, isWhole: boolean): void {
    if (isWhole) this.whole++;
    else this.broken++;
    if (!isWhole) this.firstBrokenNs ??= atNs;
  }

  /**
   * The clock period of the fastest bytes. The fastest twentieth is passed over, because a glitch
   * makes a byte look fast. Bytes within a sample of the next are averaged, which cancels the
   * error of sampling.
   */
  periodNs(): number | undefined {
    const classes = [...this.periods].sort(([a], [b]) => a - b).map(([, sums]) => sums);
    let passed = 0;
    const fastest = classes.find(({ bytes }) => (passed += bytes) > this.bytes / 20);
    if (!fastest) return undefined;
    const fastestNs = fastest.sumNs / fastest.bytes;
    const alike = classes.filter(
      ({ bytes, sumNs }) => Math.abs(sumNs / bytes - fastestNs) <= (1.5 * this.stepNs) / 7,
    );
    const total = (key: 'bytes' | 'sumNs'): number => alike.reduce((sum, it) => sum + it[key], 0);
    return total('sumNs') / total('bytes');
  }
}
