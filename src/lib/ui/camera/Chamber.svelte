<script lang="ts">
  import { resolve } from '$app/paths';
  import { formatVolts } from '../../numbers/format.ts';
  import { CELSIUS } from '../../numbers/quantities.ts';
  import { presentCelsius } from '../../procedures/present-point.ts';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import Text from '../controls/Text.svelte';
  import type { ContrastSearch } from './contrast-search.svelte.ts';
  import type { Station } from './station.svelte.ts';

  const { contrast, station }: { contrast: ContrastSearch; station: Station } = $props();
  const { repeats, found } = $derived(contrast);
  const celsius = $derived(presentCelsius(station.connection.view));

  /** The sensor's steps are over half a degree, and the fit keeps one point for each degree. */
  const STEP = { min: 2, max: 50 };
  let problem = $state<string>();
  function setStep(step: number): void {
    const isSound = step >= STEP.min && step <= STEP.max;
    problem = isSound ? undefined : `From ${STEP.min} to ${STEP.max} °C.`;
    if (isSound) contrast.setStep(step);
  }

  const status = $derived.by(() => {
    if (!repeats)
      return 'Each sweep adds a point to the fit under Temperature. Sweeps continue on every page.';
    if (!station.source) return 'Waiting for the camera to be switched on.';
    return celsius === undefined
      ? 'Waiting for a temperature from the running module.'
      : `Now ${celsius.toFixed(1)} °C. The camera stays on when you leave this page.`;
  });
</script>

<Section title="In a climate chamber">
  <div class="row">
    <label class="row">
      <input
        type="checkbox"
        checked={repeats}
        onchange={(event) => contrast.setRepeating(event.currentTarget.checked)}
      />
      Find the best contrast again every
    </label>
    <div class="step">
      <NumberField
        label="Degrees between sweeps"
        hidesLabel
        quantity={CELSIUS}
        {...STEP}
        {problem}
        value={contrast.everyCelsius}
        oncommit={setStep}
      />
    </div>
    °C
    {#if found.some((it) => 'volts' in it)}<a class="push" href={resolve('/temperature')}>
        Fit the compensation
      </a>{/if}
  </div>
  <p class="small dim">{status}</p>
  {#if found.length > 0}
    <ul class="row small" aria-label="Points found">
      {#each found as it, index (index)}
        <li class:failed={'problem' in it}>
          {it.celsius.toFixed(1)} °C: <Text
            text={'volts' in it ? formatVolts(it.volts) : it.problem}
          />
        </li>
      {/each}
    </ul>
  {/if}
</Section>

<style>
  .step {
    width: 64px;
  }
  li {
    padding: 2px 8px;
    border-radius: 6px;
    background: var(--sunken);
  }
  .failed {
    background: var(--busy-wash);
  }
</style>
