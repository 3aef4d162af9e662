/** A module's good unit and its log of inspected units. They need no connection. */
import type { LogRow } from '../../files/inspection/log.ts';
import type { Reference } from '../../files/inspection/reference.ts';
import {
  dropRows,
  loadInspection,
  onInspectionChange,
  storeReference,
  storeRow,
} from '../storage/stored-inspection.ts';

interface Records {
  readonly reference?: Reference | undefined;
  readonly rows: readonly LogRow[];
}

export class InspectionRecords {
  private stored = $state.raw<Records>({ rows: [] });
  /** What the browser could not store is kept until the page closes. */
  private unstored = $state.raw<Records>({ rows: [] });

  /** The key changes if the profile goes on in a copy. */
  constructor(private readonly historyKey: () => string) {}

  get reference(): Reference | undefined {
    return this.unstored.reference ?? this.stored.reference;
  }

  get rows(): readonly LogRow[] {
    return [...this.stored.rows, ...this.unstored.rows];
  }

  /** Keeps up with the browser's storage, until the returned function is called. */
  follow(): () => void {
    void this.load();
    return onInspectionChange(() => void this.load());
  }

  async load(): Promise<void> {
    this.stored = await loadInspection(this.historyKey());
  }

  /** This and `add` resolve with whether the browser could store it. */
  async setReference(reference: Reference): Promise<boolean> {
    const isStored = await storeReference(this.historyKey(), reference);
    this.unstored = { ...this.unstored, reference: isStored ? undefined : reference };
    await this.load();
    return isStored;
  }

  async add(row: LogRow): Promise<boolean> {
    const isStored = await storeRow(this.historyKey(), row);
    if (!isStored) this.unstored = { ...this.unstored, rows: [...this.unstored.rows, row] };
    await this.load();
    return isStored;
  }

  async clearLog(): Promise<void> {
    this.unstored = { ...this.unstored, rows: [] };
    await dropRows(this.historyKey(), this.stored.rows);
    await this.load();
  }
}
