import type { Attachment } from 'svelte/attachments';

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
  button.addEventListener('click', (event) => event.detail > 1 && ignore(event), options);
  button.addEventListener(
    'keydown',
    (event) => event.repeat && event.key === 'Enter' && ignore(event),
    options,
  );
  return () => listening.abort();
};
