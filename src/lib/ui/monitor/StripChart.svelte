<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HistoryData } from '../../monitor/history.ts';
  import type { Chip } from '../../model/chip.ts';
  import type { Setup } from '../../model/setup.ts';
  import { historyCsv } from '../../monitor/history-csv.ts';
  import { clockTime, dateAndTime } from '../../monitor/incidents.ts';
  import { download } from '../browser/download.ts';
  import Section from '../controls/Section.svelte';
  import Text from '../controls/Text.svelte';
  import Plot, { type Axis } from '../plot/Plot.svelte';
  import Rule from '../plot/Rule.svelte';

  interface Props {
    chip: Chip;
    setup: Setup;
    history: HistoryData;
    /** Controls to show before the button that saves the history. */
    controls?: Snippet;
  }
  const { chip, setup, history, controls }: Props = $props();

  const SHORTEST_SPAN_S = 60;
  const LISTED_EVENTS = 5;
  const MARKED_EVENTS = 200;

  // The history's lists grow in place, so they are copied for Svelte to notice the change.
  const samples = $derived([...history.samples]);
  const events = $derived([...history.events]);
  const xs = $derived(samples.map(({ atMs }) => atMs / 1000));
  const x = $derived.by(() => {
    const last = Math.max(xs.at(-1) ?? 0, (events.at(-1)?.atMs ?? Date.now()) / 1000);
    const min = xs[0] ?? last;
    return {
      min,
      max: Math.max(last, min + SHORTEST_SPAN_S),
      isTime: true,
      format: (seconds: number) => clockTime(seconds * 1000),
    };
  });

  function strip(
    title: string,
    colour: string,
    values: (number | null)[],
    unit: string,
    room: number,
  ) {
    const known = values.filter((it) => it !== null);
    const extreme = (pick: (a: number, b: number) => number): number =>
      known.reduce((a, b) => pick(a, b), known[0] ?? 0);
    const y: Axis = {
      min: extreme(Math.min) - room,
      max: extreme(Math.max) + room,
      format: (it) => `${it} ${unit}`,
    };
    return { title, y, curves: [{ values, colour, isFilled: true }] };
  }
  const strips = $derived([
    strip(
      'Measured temperature',
      'busy',
      samples.map((it) => it.celsius),
      '°C',
      3,
    ),
    strip(
      `${setup.supply === 'internal' ? 'Programmed V_LCD, with compensation' : 'Entered V_LCD'}`,
      'accent',
      samples.map((it) => it.vlcdVolts),
      'V',
      0.2,
    ),
  ]);
</script>

<Section title="History">
  {#snippet actions()}
    {@render controls?.()}
    <button
      onclick={() =>
        download(`${chip.id.toLowerCase()}-history.csv`, historyCsv(history), 'text/csv')}
    >
      Save as CSV
    </button>
  {/snippet}

  {#if chip.sensor && samples.length > 0}
    {#each strips as { title, y, curves } (title)}
      <div>
        <p class="small dim"><Text text={title} /></p>
        <Plot label={title} height={120} {x} {y} {xs} {curves}>
          {#snippet children(place)}
            {#each events
              .filter(({ atMs }) => atMs / 1000 >= x.min)
              .slice(-MARKED_EVENTS) as event (event)}
              <Rule left={place.x(event.atMs / 1000)} colour={event.isBad ? 'bad' : 'edge'} />
            {/each}
          {/snippet}
        </Plot>
      </div>
    {/each}
  {/if}
  <ol class="small" aria-label="Latest events">
    {#each events.slice(-LISTED_EVENTS).toReversed() as event (event)}
      <li class:bad={event.isBad}>
        <code>{dateAndTime(event.atMs)}</code>
        <Text text={event.text} />
      </li>
    {:else}
      <li class="dim">No events yet.</li>
    {/each}
  </ol>
  {#if history.droppedEvents > 0 && events.length > 0}
    <p class="small dim">Only the latest {events.length} events are kept.</p>
  {/if}
</Section>

<style>
  code {
    margin-right: 6px;
    color: var(--dim);
  }
  .bad {
    color: var(--bad);
  }
</style>
