<!--
  @component The pane below the page. Its top edge can be dragged, or moved with the arrow keys. At
  its largest it covers everything but the header, which has to keep Power down within reach.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    isOpen: boolean;
    isHidden: boolean;
    isMaximized: boolean;
    /** The height of the page above, which is the room to grow into. */
    pagePx: number;
    children: Snippet;
  }
  let { label, isOpen, isHidden, isMaximized = $bindable(), pagePx, children }: Props = $props();

  const SMALLEST_PX = 130;
  const STEP_PX = 57;
  /** The shell leaves the page at least this much. Beyond it, the pane is maximized. */
  const SMALLEST_PAGE_PX = 60;
  /** Enough for about ten lines of details. */
  const ROOMY_PX = 340;

  let section = $state<HTMLElement>();
  let wantedPx = $state(Math.round(innerHeight * 0.3));
  let actualPx = $state(0);
  let windowPx = $state(innerHeight);
  let drag: { fromY: number; fromPx: number; largestPx: number } | undefined;

  const covers = $derived(isOpen && isMaximized);
  const largestPx = $derived(pagePx + (covers ? 0 : actualPx) - SMALLEST_PAGE_PX);

  export function makeRoom(): void {
    wantedPx = Math.max(wantedPx, ROOMY_PX);
  }

  function resize(px: number, largest: number): void {
    isMaximized = px > largest;
    if (!isMaximized) wantedPx = Math.max(SMALLEST_PX, px);
  }

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    drag = { fromY: event.clientY, fromPx: actualPx, largestPx };
  }

  function onpointermove({ clientY }: PointerEvent): void {
    if (drag) resize(drag.fromPx + drag.fromY - clientY, drag.largestPx);
  }

  function onkeydown(event: KeyboardEvent): void {
    const px = {
      ArrowUp: actualPx + STEP_PX,
      ArrowDown: Math.min(actualPx - STEP_PX, largestPx),
      Home: 0,
      End: Infinity,
    }[event.key];
    if (px === undefined) return;
    event.preventDefault();
    resize(px, largestPx);
  }

  /** A control that has the focus must not stay covered. */
  function uncover({ target }: FocusEvent): void {
    if (target instanceof Node && !section?.contains(target)) isMaximized = false;
  }
</script>

<svelte:window bind:innerHeight={windowPx} onfocusin={uncover} />

<section
  aria-label={label}
  class:covers
  hidden={isHidden}
  style:height={isOpen && !covers ? `${wantedPx}px` : undefined}
  bind:this={section}
  bind:offsetHeight={actualPx}
>
  {#if isOpen}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (a separator with a value is a control) -->
    <div
      role="separator"
      tabindex="0"
      aria-label="Height of the pane"
      aria-valuenow={covers ? 100 : Math.round((100 * actualPx) / windowPx)}
      title="Drag to resize"
      {onpointerdown}
      {onpointermove}
      onlostpointercapture={() => (drag = undefined)}
      ondblclick={() => (isMaximized = !isMaximized)}
      {onkeydown}
    ></div>
  {/if}
  {@render children()}
</section>

<style>
  section {
    position: relative;
    z-index: 2;
    display: flex;
    flex-direction: column;
    grid-area: trace;
    min-height: min-content;
    max-height: 100%;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
  [hidden] {
    display: none;
  }
  .covers {
    /* Out of the flow, so that the rows which it covers keep their sizes. */
    position: absolute;
    inset: 0;
    grid-area: 2 / 1 / -1 / -1;
  }
  [role='separator'] {
    position: absolute;
    inset: -6px 0 auto;
    display: grid;
    place-items: center;
    height: 11px;
    outline-offset: -3px;
    cursor: row-resize;
    touch-action: none;
    user-select: none;
  }
  [role='separator']::before {
    width: 44px;
    height: 5px;
    border-radius: 3px;
    background: var(--edge);
    content: '';
  }
  [role='separator']:hover::before {
    background: var(--accent);
  }
</style>
