/** A module's good unit and its log of inspected units. They need no connection. */
import type { LogRow } from '../../files/inspection/log.ts';
import type { Reference } from '../../files/inspection/reference.ts';
import { dropLog, loadInspection, storeReference, storeRow } from '../storage/stored-inspection.ts';

export class InspectionRecords {
  reference = $state.raw<Reference>();
  rows = $state.raw<readonly LogRow[]>([]);
  readonly loaded: Promise<void>;

  /** The key changes if the profile goes on in a copy. */
  constructor(private readonly historyKey: () => string) {
    this.loaded = loadInspection(historyKey()).then(({ reference, rows }) => {
      this.reference = reference;
      this.rows = rows;
    });
  }

  /** This and `add` resolve with whether the browser could store it. */
  setReference(reference: Reference): Promise<boolean> {
    this.reference = reference;
    return storeReference(this.historyKey(), reference);
  }

  add(row: LogRow): Promise<boolean> {
    this.rows = [...this.rows, row];
    return storeRow(this.historyKey(), row);
  }

  async clearLog(): Promise<void> {
    this.rows = [];
    await dropLog(this.historyKey());
  }
}
