/** The search by eye while its page is shown. Its answers are kept with the glass's other work. */
import { explain } from '../../bus/advice.ts';
import {
  resultOf,
  searchByEye,
  type EyeAnswer,
  type EyeSearch,
} from '../../procedures/eye-search.ts';
import type { AppConnection } from '../state/connection.svelte.ts';

export class EyeRun {
  /** Takes the answer to the present question, once the glass is ready for it. */
  answer = $state.raw<(answer: EyeAnswer) => void>();
  /** Why the search has broken off. */
  problem = $state<string>();
  /** Whether the answers were dropped when the search was resumed. */
  hasBegunAgain = $state(false);
  isActive = $state(false);

  private stopper: AbortController | undefined;

  constructor(private readonly connection: AppConnection) {}

  start(): void {
    void this.run(undefined);
  }

  resume(): void {
    const { search } = this.connection.glassState.work;
    if (search && resultOf(search).kind === 'look') void this.run(search);
  }

  /** Gives the glass back, and keeps the answers. */
  pause(): void {
    this.stopper?.abort();
    this.stopper = this.answer = this.problem = undefined;
    this.isActive = false;
  }

  cancel(): void {
    this.pause();
    this.connection.glassState.update({ search: undefined });
  }

  private async run(earlier: EyeSearch | undefined): Promise<void> {
    const { session, glassState } = this.connection;
    this.pause();
    const stopper = (this.stopper = new AbortController());
    this.isActive = true;
    const problem = await searchByEye(session, {
      earlier,
      signal: stopper.signal,
      onChange: (search) => {
        this.answer = undefined;
        this.hasBegunAgain = earlier !== undefined && search.scale !== earlier.scale;
        glassState.update({ search });
      },
      judge: () => new Promise((answer) => (this.answer = answer)),
    }).then(() => undefined, explain);
    if (this.stopper !== stopper) return;
    this.pause();
    this.problem = problem;
  }
}
