<script lang="ts">
  import { formatCelsius } from '../../codec/readings.ts';
  import { canRead, showsReset } from '../../model/chip-limits.ts';
  import { statusRows, whyUnread } from '../../monitor/readouts.ts';
  import { formatCode } from '../../numbers/format.ts';
  import Lamp from '../controls/Lamp.svelte';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import Text from '../controls/Text.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import NotRunning from '../status/NotRunning.svelte';
  import Ambient from './Ambient.svelte';
  import HistoryControls from './HistoryControls.svelte';
  import StripChart from './StripChart.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const { bench, view, module, logbook } = $derived(connection);
  const { chip, setup } = $derived(bench);
  const temperature = $derived(view.phase === 'running' ? view.readings.temperature : undefined);
</script>

<div class="stack">
  {#if !chip.sensor}
    <Notice tone="plain" text="The {chip.id} has no temperature sensor and no charge pump." />
  {/if}
  {#if !canRead(chip, setup)}
    <Notice
      tone="plain"
      text="{whyUnread(chip, setup)} The Registers page shows the values that were sent."
    />
  {:else}
    {#if !showsReset(chip)}
      <Notice tone="plain" text="The {chip.id} does not report a reset." />
    {/if}
    <NotRunning phase={view.phase} text="Start the module to see readings." />
    <div class="top">
      {#if chip.sensor}
        <Section title="Temperature">
          <div>
            <p class:figure={!temperature || temperature.celsius !== undefined}>
              {temperature ? formatCelsius(temperature.celsius) : '–'}
            </p>
            {#if temperature}
              <p class="small dim">Read from the chip: TD {formatCode(temperature.code)}</p>
            {/if}
          </div>
        </Section>
      {/if}
      {#if module && chip.sensor}<Section title="Virtual environment">
          <Ambient {connection} />
        </Section>{/if}
    </div>

    <StripChart {chip} {setup} history={logbook.history}>
      {#snippet controls()}<HistoryControls {connection} />{/snippet}
    </StripChart>
    {#if !logbook.isStored}
      <Notice
        tone="busy"
        text="The browser's storage is full or blocked, so a reload would lose the history. Save it as CSV to keep it."
      />
    {/if}

    <Section title="Status{setup.cascade > 1 ? ' of the first chip' : ''}">
      <table>
        <thead>
          <tr><th>Name</th><th>Value</th><th>Symbol</th><th>Read</th><th>Written</th></tr>
        </thead>
        <tbody>
          {#each statusRows(chip, view) as { name, meaning, symbol, code, written, tone, isLamp } (symbol)}
            <tr>
              <th scope="row"><Text text={name} /></th>
              <td>
                {#if isLamp}<Lamp {tone} />&nbsp;{/if}
                {meaning}
              </td>
              <td class="dim"><code>{symbol}</code></td>
              <td><code>{code ?? '–'}</code></td>
              <td class="dim">
                {#if written !== undefined && code !== undefined}
                  <code>{written}</code>
                  {#if written === code}✓{:else}<strong>✕ differs</strong>{/if}
                {/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
      {#if chip.readout?.framing === 'unconfirmed' && !setup.answers}
        <p class="small dim">
          The exact format of this chip's reads is not confirmed. To test it, run the chip check
          under Registers, Memory.
        </p>
      {/if}
    </Section>
  {/if}
</div>

<style>
  .top {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(240px, 1fr));
    gap: 12px;
  }
  .figure {
    font-size: 2.2rem;
    font-weight: 600;
    line-height: 1.2;
  }
  strong {
    color: var(--bad);
  }
</style>
