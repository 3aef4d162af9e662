import type { Attachment } from 'svelte/attachments';

/**
 * A browser loses the focus when the focused control is removed or disabled. This moves it to the
 * nearest remaining ancestor, and never to another button, which a second Enter would press. A
 * control that is enabled again gets the focus back.
 */
export const keepFocus: Attachment<HTMLElement> = (root) => {
  /** The control that had the focus last, and its ancestors. */
  let path: HTMLElement[] = [];
  let standIn: HTMLElement | undefined;

  function remember(event: FocusEvent): void {
    if (event.target === standIn) return;
    standIn = undefined;
    path = event.composedPath().filter((it) => it instanceof HTMLElement);
  }

  const isUsable = (it: HTMLElement): boolean => it.isConnected && !it.matches(':disabled');

  function review(): void {
    const [control, ...ancestors] = path;
    const { activeElement, body } = document;
    if (!control || ![body, control, standIn].some((it) => it === activeElement)) return;
    if (isUsable(control)) {
      if (activeElement === standIn) control.focus({ preventScroll: true });
    } else if (activeElement !== standIn) {
      standIn = ancestors.find(isUsable);
      if (standIn) lendFocus(standIn);
    }
  }

  const observer = new MutationObserver(review);
  observer.observe(root, { subtree: true, childList: true, attributeFilter: ['disabled'] });
  root.addEventListener('focusin', remember);
  return () => {
    observer.disconnect();
    root.removeEventListener('focusin', remember);
  };
};

function lendFocus(box: HTMLElement): void {
  if (!box.hasAttribute('tabindex')) {
    box.tabIndex = -1;
    // Blur also fires when the whole window loses focus, as to a device chooser. The element is
    // then still the active one, and must stay focusable.
    box.onblur = () => document.activeElement !== box && box.removeAttribute('tabindex');
  }
  box.focus({ preventScroll: true });
}
