import type { Attachment } from 'svelte/attachments';

/** The usual longest double click. */
const DOUBLE_CLICK_MS = 500;

/** Shared by all buttons, because a click may put another button under the pointer. */
let lastActMs = -Infinity;

/** The browser goes on counting in a steady series of clicks, which must not all be lost. */
const isPartOfLastAct = ({ detail, timeStamp }: MouseEvent): boolean =>
  detail === 2 || (detail > 2 && timeStamp - lastActMs < DOUBLE_CLICK_MS);

/**
 * For a button whose next press means something new, such as confirming the next step. The second
 * click of a double click, and the repeats of a key that is held, do nothing.
 */
export const oneAct: Attachment<HTMLElement> = (button) => {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  const ignore = (event: Event): void => {
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  button.addEventListener(
    'click',
    (event) => {
      if (isPartOfLastAct(event)) ignore(event);
      else lastActMs = event.timeStamp;
    },
    options,
  );
  button.addEventListener(
    'keydown',
    (event) => event.repeat && event.key === 'Enter' && ignore(event),
    options,
  );
  return () => listening.abort();
};
