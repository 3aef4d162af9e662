<!-- @component The transfers, and the glass and registers after any one of them. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { findChip } from '../../chips/registry.ts';
  import { fieldFacts } from '../../files/profiles/facts.ts';
  import { rawGrid } from '../../glass/examples.ts';
  import Facts from '../controls/Facts.svelte';
  import Section from '../controls/Section.svelte';
  import GlassView from '../glass-view/GlassView.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import { decoding } from './decoding.svelte.ts';
  import type { Summary } from './summary.ts';
  import type { Snapshot } from './worker.ts';

  const { summary, moment }: { summary: Summary; moment: Snapshot } = $props();
  const { at, cells, isOn, rows } = $derived(moment);
  const chip = $derived(findChip(summary.chipId));
  const own = $derived(workspace.form.chip === chip ? workspace.profile.glass.layout : undefined);
  const layout = $derived(
    own ?? rawGrid({ backplanes: cells.length, segments: cells[0]?.length ?? 1 }),
  );

  const display = $derived(
    isOn
      ? 'the display is on'
      : `the display ${isOn === false ? 'is' : 'may be'} off, so its RAM is shown faintly`,
  );

  let list = $state<HTMLElement>();
  $effect(() => {
    const row = list?.querySelector<HTMLElement>(`[data-at="${at}"]`);
    if (list && row) list.scrollTop = row.offsetTop - list.clientHeight / 2;
  });

  let top = $state<HTMLElement>();

  /** Replays up to an entry, and brings it into view: the verdict that names it is far above. */
  export async function show(position: number): Promise<void> {
    await decoding.scrub(position);
    await tick();
    top?.scrollIntoView({ block: 'start' });
    const row = list?.querySelector<HTMLElement>('[aria-current="true"]');
    row?.scrollIntoView({ block: 'nearest' });
    row?.focus();
  }
</script>

<Section title="Replay">
  <div class="glass" bind:this={top}>
    <GlassView {layout} grid={{ cells, shades: { on: isOn ? 1 : 0.2, off: 0 } }} />
  </div>
  <label class="row">
    <span class="unseen">Position</span>
    <input
      type="range"
      min="0"
      max={summary.count}
      value={at}
      oninput={(event) => decoding.scrub(event.currentTarget.valueAsNumber)}
    />
  </label>
  <p class="small dim">
    After {at} of {summary.count}: {display}. Hatched elements were never written.
  </p>
  <ol bind:this={list} class="small">
    {#each rows as row (row.at)}
      <li data-at={row.at}>
        <button
          aria-current={row.at === at}
          class:dim={row.at > at}
          onclick={() => decoding.scrub(row.at)}
        >
          <span class="dim">{summary.place} {row.line}<br />{row.time}</span>
          <code>{row.route}</code>
          <code>{row.bytes}</code>
          <span class:dim={row.meaning === undefined}>{row.meaning ?? 'another device'}</span>
        </button>
      </li>
    {/each}
  </ol>
  <details>
    <summary>Registers at this point</summary>
    <Facts facts={fieldFacts(chip, moment.fields)} />
  </details>
</Section>

<style>
  .glass {
    max-width: 640px;
    scroll-margin-top: 44px;
  }
  input {
    flex: 1;
  }
  label,
  ol {
    position: relative;
  }
  ol {
    max-height: 260px;
    overflow-y: auto;
  }
  button {
    display: grid;
    grid-template-columns: 6.5em 4.5em minmax(0, 2fr) minmax(0, 3fr);
    gap: 8px;
    width: 100%;
    height: auto;
    min-height: 24px;
    padding: 3px 6px;
    border: none;
    font-weight: 400;
    text-align: left;
    white-space: normal;
  }
  [aria-current='true'] {
    background: var(--accent-wash);
  }
  code {
    font-size: 0.85rem;
  }
  summary {
    margin-bottom: 6px;
    cursor: pointer;
  }
</style>
