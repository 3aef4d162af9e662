<!--
  @component The trace as a list that renders only the lines in view. It follows the newest line
  until the user scrolls away.
-->
<script lang="ts">
  import type { TraceEntry } from '../../bench/trace.ts';
  import { isSelected, type Selection } from './selection.ts';
  import TraceLine from './TraceLine.svelte';

  interface Props {
    entries: readonly TraceEntry[];
    empty: string;
    selection: Selection | undefined;
    onselect: (selection: Selection | undefined) => void;
    oncopy: () => void;
  }
  const { entries, empty, selection, onselect, oncopy }: Props = $props();

  const LINE_PX = 19;

  let box = $state<HTMLElement>();
  let top = $state(0);
  let height = $state(0);
  let follows = true;
  /** The line on which the pointer went down. */
  let pressedId: number | undefined;

  const first = $derived(Math.max(0, Math.floor(top / LINE_PX) - 1));
  const shown = $derived(entries.slice(first, first + Math.ceil(height / LINE_PX) + 3));
  const cursorId = $derived(shown.find(({ id }) => id === selection?.cursor)?.id);

  $effect(() => {
    if (box && follows) box.scrollTop = top = Math.max(0, entries.length * LINE_PX - height);
  });

  /** Follows the newest line again. */
  export function showNewest(): void {
    follows = true;
  }

  function onscroll({ currentTarget }: { currentTarget: HTMLElement }): void {
    if (Math.abs(currentTarget.scrollTop - top) <= 1) return;
    top = currentTarget.scrollTop;
    follows = top + height >= (entries.length - 1) * LINE_PX;
  }

  function selectLine(cursor: number, extending: boolean): void {
    onselect({ anchor: extending && selection ? selection.anchor : cursor, cursor });
  }

  function moveTo(index: number, extending: boolean): void {
    const at = Math.max(0, Math.min(index, entries.length - 1));
    const entry = entries[at];
    if (!entry || !box) return;
    selectLine(entry.id, extending);
    box.scrollTop = Math.min(at * LINE_PX, Math.max(top, (at + 1) * LINE_PX - height));
  }

  function onkeydown(event: KeyboardEvent): void {
    const shortcut = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : '';
    const page = Math.max(1, Math.floor(height / LINE_PX) - 1);
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page };
    const step = { ...steps, Home: -Infinity, End: Infinity }[event.key];
    if (step) {
      const from = entries.findIndex(({ id }) => id === selection?.cursor);
      const lastInView = Math.floor((top + height) / LINE_PX) - 1;
      moveTo(from < 0 && Math.abs(step) === 1 ? lastInView : from + step, event.shiftKey);
    } else if (shortcut === 'a') onselect({ anchor: 0, cursor: entries.at(-1)?.id ?? 0 });
    else if (shortcut === 'c') oncopy();
    else if (event.key === 'Escape') onselect(undefined);
    else return;
    event.preventDefault();
  }
</script>

<div class="trace" style:--line-height="{LINE_PX}px">
  <div class="heading dim" aria-hidden="true"><TraceLine /></div>
  {#if entries.length === 0}<p class="dim">{empty}</p>{/if}
  <div
    class="lines"
    tabindex="0"
    role="listbox"
    aria-label="Trace lines"
    aria-multiselectable="true"
    aria-activedescendant={cursorId === undefined ? undefined : `trace-line-${cursorId}`}
    bind:this={box}
    bind:clientHeight={height}
    {onscroll}
    {onkeydown}
  >
    <ol
      role="presentation"
      style:height="{entries.length * LINE_PX}px"
      style:padding-top="{first * LINE_PX}px"
    >
      {#each shown as entry, index (entry.id)}
        {@const { id } = entry}
        <!-- svelte-ignore a11y_click_events_have_key_events (the list takes the keys) -->
        <li
          id="trace-line-{id}"
          role="option"
          aria-selected={isSelected(selection, id)}
          aria-posinset={first + index + 1}
          aria-setsize={entries.length}
          onclick={({ shiftKey }) => selectLine(id, shiftKey)}
          onpointerdown={() => (pressedId = id)}
          onpointerenter={() =>
            pressedId !== undefined && onselect({ anchor: pressedId, cursor: id })}
        >
          <TraceLine {entry} previous={entries[first + index - 1]} />
        </li>
      {/each}
    </ol>
  </div>
</div>

<svelte:window
  onpointerup={() => (pressedId = undefined)}
  onpointercancel={() => (pressedId = undefined)}
/>

<style>
  .trace {
    display: flex;
    flex-direction: column;
    font-size: 0.88rem;
    line-height: var(--line-height);
    overflow: hidden;
    container-type: inline-size;
  }
  .heading,
  .lines {
    overflow: hidden auto;
    scrollbar-gutter: stable;
  }
  .heading {
    flex: none;
    background: var(--page);
  }
  .lines {
    flex: 1;
    overflow-anchor: none;
    outline-offset: -2px;
  }
  p {
    padding: 4px 14px;
  }
  li {
    height: var(--line-height);
    cursor: pointer;
    user-select: none;
  }
  li:hover {
    background: var(--page);
  }
  li[aria-selected='true'] {
    background: var(--accent-wash);
    box-shadow: inset 3px 0 var(--accent);
  }
</style>
