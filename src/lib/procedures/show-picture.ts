import type { Picture } from '../glass/picture.ts';
import type { Session } from '../session/session.ts';

/** Keeps a picture on the glass until the loan ends, and then rejects with the reason. */
export function showPicture(
  session: Session,
  borrower: string,
  picture: Picture,
  signal: AbortSignal,
): Promise<never> {
  const forEver = new Promise<never>(() => undefined);
  return session.borrow(borrower, (loan) => loan.draw(picture).then(() => forEver), signal);
}
