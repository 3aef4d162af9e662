<!-- @component Undo and redo for the picture and the layout, with their keys. -->
<script lang="ts">
  import { messageOf } from '../../bus/error.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const { onproblem }: { onproblem: (text: string) => void } = $props();
  const { glassState, connection } = $derived(workspace);
  const { canUndo, canRedo } = $derived(glassState.edits);

  /** Says what the last step was, as the page may not show it. */
  let news = $state('');

  function step(direction: 'undo' | 'redo'): void {
    try {
      const changed = glassState.stepEdits(direction, (it) => connection?.showContent(it) ?? true);
      news = changed
        ? `Change of the ${changed} ${direction === 'undo' ? 'undone' : 'redone'}`
        : '';
    } catch (error) {
      onproblem(messageOf(error));
    }
  }

  /** Other text boxes keep the browser's own undo. */
  const hasOwnUndo = (target: EventTarget | null): boolean =>
    target instanceof Element && target.matches(':is(textarea, [type=text]):not([data-draws])');

  function onkeydown(event: KeyboardEvent): void {
    news = '';
    const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
    if ((key !== 'z' && key !== 'y') || hasOwnUndo(event.target)) return;
    event.preventDefault();
    step(key === 'y' || event.shiftKey ? 'redo' : 'undo');
  }
</script>

<svelte:window {onkeydown} onpointerdown={() => (news = '')} />

<span class="small dim" aria-live="polite">{news}</span>
<button title="Ctrl+Z" aria-disabled={!canUndo} onclick={() => step('undo')}>Undo</button>
<button title="Ctrl+Shift+Z" aria-disabled={!canRedo} onclick={() => step('redo')}>Redo</button>
