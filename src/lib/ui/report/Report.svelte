<script lang="ts">
  import { fieldFacts, wiringFacts } from '../../files/profiles/facts.ts';
  import { usesPump } from '../../planning/settings.ts';
  import { targetFields } from '../../planning/target.ts';
  import { vlcdScaleOf } from '../../planning/vlcd-scale.ts';
  import Facts from '../controls/Facts.svelte';
  import Section from '../controls/Section.svelte';
  import LiveGlass from '../glass-view/LiveGlass.svelte';
  import StripChart from '../monitor/StripChart.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import Findings from '../status/Findings.svelte';
  import CurvePlot from '../temperature/CurvePlot.svelte';
  import { contrastWindowOf } from '../tune/contrast-window.ts';
  import TransmissionPlot from '../tune/TransmissionPlot.svelte';
  import Checks from './Checks.svelte';
  import { presentFacts } from './checks.ts';
  import ReportNotes from './ReportNotes.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const { bench, view, glassState, form, openProfile } = $derived(connection);
  const { chip, setup } = $derived(form);
  const { history } = $derived(connection.logbook);
  const { name, settings, limitIsPlaceholder } = $derived(openProfile.profile);
  const { drive, volts, range } = $derived(vlcdScaleOf(chip, setup, settings));
</script>

<article class="stack">
  <div class="row">
    <h2 class="title">Bring-up report: {name}</h2>
    <button class="primary push" onclick={() => print()}>Print</button>
  </div>
  <p class="dim">
    {new Date().toLocaleString()}.
    {form.virtual
      ? 'Made on the virtual bench, so nothing here was measured.'
      : `Adapter: ${form.adapter.name}.`}
  </p>
  <ReportNotes profileKey={openProfile.key} />
  <LiveGlass {connection} />
  <Section title="Module">
    <Facts facts={wiringFacts({ chip, setup, settings })} />
    {#if limitIsPlaceholder}
      <p class="small dim">
        The glass limit is a placeholder, not a value from the glass's data sheet.
      </p>
    {/if}
  </Section>
  <Checks {connection} />
  <Section title="At the time of this report"><Facts facts={presentFacts(bench, view)} /></Section>
  <Section title="Findings and errors">
    <Findings {view} {history} listsAll />
  </Section>
  <Section title="Settings">
    <Facts facts={fieldFacts(chip, targetFields(chip, setup, settings))} />
  </Section>

  <div class="stack" inert>
    {#if drive}
      {@const { liquid } = glassState.notes}
      {@const { text, discrimination } = contrastWindowOf(drive, liquid, range)}
      <Section title="Contrast, modelled from V10 and V90">
        {#if liquid}<TransmissionPlot {glassState} {drive} {volts} />{/if}
        <Facts facts={{ 'Good range': text, Discrimination: discrimination }} />
      </Section>
    {/if}
    {#if usesPump(chip, setup) && chip.sensor}
      <Section title="V_LCD against temperature">
        <CurvePlot
          {connection}
          {chip}
          sensor={chip.sensor}
          points={glassState.notes.points ?? []}
        />
      </Section>
    {/if}
    <StripChart {chip} {setup} {history} />
  </div>
</article>

<style>
  /* As wide as A4 and Letter allow, so that the plots need no new size for printing. */
  article {
    max-width: 680px;
    margin-inline: auto;
  }
  .title {
    font-size: 1.25rem;
    letter-spacing: -0.01em;
    text-transform: none;
    color: inherit;
    overflow-wrap: anywhere;
  }
  [inert] :global(:is(button, label, [role='slider'])) {
    display: none;
  }
</style>
