<!-- @component The panel beside the trace lines, or below them in a narrow window. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    actions?: Snippet;
    onclose: () => void;
    children: Snippet;
  }
  const { title, actions, onclose, children }: Props = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard has to be able to scroll it) -->
<section class="small" aria-label={title} tabindex="0">
  <div class="row">
    <h2>{title}</h2>
    <span class="push"></span>
    {@render actions?.()}
    <button onclick={onclose}>Close</button>
  </div>
  {@render children()}
</section>

<style>
  section {
    position: relative;
    padding: 0 14px 6px;
    overflow-y: auto;
    outline-offset: -2px;
    box-shadow: -1px -1px var(--line);
  }
  div {
    position: sticky;
    top: 0;
    padding-block: 4px;
    background: var(--panel);
  }
  div :global(button) {
    height: 24px;
    padding: 0 9px;
  }
  section :global(:is(th, td)) {
    padding-block: 1px;
  }
  section :global(code) {
    font-size: 0.85rem;
    white-space: nowrap;
  }
</style>
