const MOST_STEPS = 100;

/** The states before each edit, and those that have been undone. */
export class EditHistory<State> {
  private past = $state.raw<readonly State[]>([]);
  private future = $state.raw<readonly State[]>([]);
  private lastGesture: unknown;

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Edits in a row with the same `gesture`, such as the cells of one drag, are one step. */
  record(before: State, gesture?: unknown): void {
    if (gesture === undefined || gesture !== this.lastGesture)
      this.past = [...this.past, before].slice(-MOST_STEPS);
    this.future = [];
    this.lastGesture = gesture;
  }

  /** `restore` returns whether it could. If not, the step stays where it is. */
  step(direction: 'undo' | 'redo', present: State, restore: (state: State) => boolean): void {
    const [from, to] =
      direction === 'undo' ? (['past', 'future'] as const) : (['future', 'past'] as const);
    const state = this[from].at(-1);
    if (state === undefined || !restore(state)) return;
    this[from] = this[from].slice(0, -1);
    this[to] = [...this[to], present];
    this.lastGesture = undefined;
  }

  clear(): void {
    this.past = this.future = [];
    this.lastGesture = undefined;
  }
}
