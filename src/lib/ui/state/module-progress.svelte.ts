/** The checks made on the open module, and how far it has come. */
import { withCheck, type CheckKind, type CheckOutcome } from '../../monitor/checks.ts';
import { storedProgress, storeProgress, type ProgressRecord } from '../storage/stored-progress.ts';
import type { TaskNotice } from './running-task.svelte.ts';

const RESULTS: Record<TaskNotice['tone'], CheckOutcome['result']> = {
  good: 'passed',
  bad: 'failed',
  busy: 'unconfirmed',
  plain: 'unconfirmed',
};

export class ModuleProgress {
  readonly record: ProgressRecord;

  /** The browser's storage is not reactive, so its changes are counted. */
  private changes = $state(0);

  constructor(private readonly historyKey: () => string) {
    this.record = $derived.by(() => {
      void this.changes;
      return storedProgress(historyKey());
    });
  }

  noteCheck(kind: CheckKind, outcome: CheckOutcome): void {
    const { checks } = storedProgress(this.historyKey());
    this.change({ checks: withCheck(checks, { ...outcome, kind, atMs: Date.now() }) });
  }

  /** Notes the notice in which a check has ended, and gives it back. */
  noteNotice(kind: CheckKind, notice: TaskNotice, answers?: CheckOutcome['answers']): TaskNotice {
    this.noteCheck(kind, { result: RESULTS[notice.tone], text: notice.text, answers });
    return notice;
  }

  reach(milestone: ProgressRecord['milestones'][number]): void {
    const { milestones } = this.record;
    if (!milestones.includes(milestone)) this.change({ milestones: [...milestones, milestone] });
  }

  /** Call this when another tab may have added something. */
  refresh(): void {
    this.changes++;
  }

  private change(changes: Partial<ProgressRecord>): void {
    storeProgress(this.historyKey(), { ...storedProgress(this.historyKey()), ...changes });
    this.refresh();
  }
}
