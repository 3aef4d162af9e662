<script lang="ts">
  import type { Proposal } from '../../procedures/camera/map-glass.ts';
  import { describeOrientation, SIDE_NAMES } from '../../vision/naming/orientation.ts';
  import Notice from '../controls/Notice.svelte';
  import { mapping } from './mapping.svelte.ts';

  interface Props {
    proposal: Proposal;
    /** The text that the real glass shows through the proposed layout. */
    shownText: string | undefined;
  }
  const { proposal, shownText }: Props = $props();
  const { orientation, suggestion } = $derived(proposal);
  const id = $props.id();
</script>

<div class="row" role="group" aria-labelledby={id}>
  <b {id}>Where is the top of the glass?</b>
  {#each SIDE_NAMES as up (up)}
    <button
      aria-pressed={orientation.up === up}
      onclick={() => mapping.turn({ ...orientation, up })}
    >
      {up[0]?.toUpperCase()}{up.slice(1)}
    </button>
  {/each}
  <label class="row">
    <input
      type="checkbox"
      checked={orientation.isMirrored}
      onchange={(event) =>
        mapping.turn({ ...orientation, isMirrored: event.currentTarget.checked })}
    />
    Mirrored
  </label>
</div>
{#if suggestion}
  <Notice tone="busy" text="The characters suggest that {describeOrientation(suggestion)}.">
    <button onclick={() => mapping.turn(suggestion)}>Use this orientation</button>
  </Notice>
{/if}
{#if shownText}
  <p class="small dim">
    If this is right, your glass now reads {shownText.slice(0, 10)}{shownText.length > 10
      ? ' and so on'
      : ''}.
  </p>
{/if}

<style>
  .row {
    gap: 4px;
  }
  b {
    margin-right: 4px;
  }
  button {
    padding: 0 8px;
  }
</style>
