<!-- @component A labelled line across a plot: vertical at `left`, or horizontal at `bottom`. -->
<script lang="ts">
  import Text from '../controls/Text.svelte';

  interface Props {
    left?: string;
    bottom?: string;
    label?: string;
    colour?: string;
    /** Puts the label on the line's other side. */
    flips?: boolean;
  }
  const { left, bottom, label = '', colour = 'dim', flips = false }: Props = $props();
</script>

<div
  class={left ? 'upright' : 'level'}
  class:flips
  style:left
  style:bottom
  style:color="var(--{colour})"
>
  {#if label}<span><Text text={label} /></span>{/if}
</div>

<style>
  div,
  span {
    position: absolute;
    white-space: nowrap;
    pointer-events: none;
  }
  .upright {
    inset-block: 0;
    border-left: 1px dashed;
  }
  .level {
    inset-inline: 0;
    border-top: 1px dashed;
  }
  .upright span {
    bottom: 2px;
    left: 4px;
  }
  .upright.flips span {
    left: auto;
    right: 5px;
  }
  .level span {
    right: 2px;
    bottom: 1px;
  }
  .level.flips span {
    right: auto;
    left: 4px;
  }
</style>
