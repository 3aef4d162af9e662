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
  /** It stays on every page until the person confirms it. */
  reminder = $state.raw<ShownRequest>();

  async ask(request: OperatorRequest, signal: AbortSignal): Promise<void> {
    const place = request.kind === 'reminder' ? 'reminder' : 'request';
    let shown: ShownRequest | undefined;
    const agreed = new Promise<void>((agree) => (this[place] = shown = { ...request, agree }));
    await unlessAborted(agreed, signal).finally(() => {
      if (this[place] === shown) this[place] = undefined;
    });
  }
}
