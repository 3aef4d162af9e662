/** Puts a session's requests on the page, and takes the person's answers. */
import { unlessAborted } from '../../bus/clock.ts';
import type { Operator, OperatorRequest } from '../../session/operator.ts';

export interface ShownRequest extends OperatorRequest {
  /** Agrees to this request, and never to one that has taken its place. */
  agree(): void;
}

export class PageOperator implements Operator {
  /** What a sequence or a procedure is waiting for. */
  request = $state.raw<ShownRequest>();
  /** It stays on every page, also across a reconnection, until it is confirmed or withdrawn. */
  reminder = $state<string>();

  async ask(request: OperatorRequest, signal: AbortSignal): Promise<void> {
    let shown: ShownRequest | undefined;
    const agreed = new Promise<void>((agree) => (this.request = shown = { ...request, agree }));
    await unlessAborted(agreed, signal).finally(() => {
      if (this.request === shown) this.request = undefined;
    });
  }

  remind(text: string | undefined): void {
    this.reminder = text;
  }
}
