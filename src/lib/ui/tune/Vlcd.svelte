<script lang="ts">
  import { supplySetting } from '../../model/chip-limits.ts';
  import { isWritten } from '../../monitor/readouts.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import { VOLTS } from '../../numbers/quantities.ts';
  import { withVlcd } from '../../planning/settings.ts';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import Text from '../controls/Text.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { contrastWindowOf } from './contrast-window.ts';
  import type { Tuning } from './tuning.ts';

  const { connection, tuning }: { connection: AppConnection; tuning: Tuning } = $props();
  const { view, glassState } = $derived(connection);
  const { chip, setup } = $derived(connection.form);
  const { settings, baseline } = $derived(view);
  const { limitIsPlaceholder } = $derived(connection.openProfile.profile);
  const { volts, code, isDirect, range, drive, stepVolts: step } = $derived(tuning);
  const contrastWindow = $derived(drive && contrastWindowOf(drive, glassState.notes.liquid, range));
  const share = (volts: number): string => `${(100 * volts) / (range.max - range.min)}%`;

  const writeStatus = $derived.by(() => {
    if (view.phase !== 'running') return 'for the next start-up';
    if (isWritten(chip, setup, view)) return 'sent to the chip';
    return connection.tuning ? 'being sent' : 'not sent';
  });

  const setVolts = (volts: number): void => connection.tune(withVlcd(chip, setup, settings, volts));

  /**
   * Sets V_LCD and then shows `volts` again, so that the slider does not stay at a refused value.
   */
  function slide({ currentTarget: slider }: { currentTarget: HTMLInputElement }): void {
    setVolts(slider.valueAsNumber);
    slider.value = volts.toFixed(2);
  }
</script>

<Section title="V_LCD">
  {#snippet actions()}
    <button disabled={settings === baseline} onclick={() => connection.tune(baseline)}>
      Revert to start-up values
    </button>
  {/snippet}
  <div class="row reading">
    <NumberField
      label="V_LCD in volts"
      hidesLabel
      quantity={VOLTS}
      {...range}
      {step}
      value={volts}
      format={(it) => it.toFixed(2)}
      oncommit={setVolts}
    />
    <span class="unit">V</span>
    <span class="dim push">
      {#if isDirect}
        <Text text="Direct mode: V_LCD is VDD2. Type another value to use the pump." />
      {:else if code}
        {code}, {writeStatus}
      {:else}
        {chip.pump ? '' : `The ${chip.id} has no pump.`} Set {supplySetting(chip, setup, volts)}.
      {/if}
    </span>
  </div>
  <div>
    <input
      type="range"
      aria-label="V_LCD slider"
      aria-valuetext={formatVolts(volts)}
      {...range}
      {step}
      disabled={isDirect}
      value={volts}
      oninput={slide}
    />
    <div class="track">
      {#if contrastWindow?.usable}
        {@const { min, max } = contrastWindow.usable}
        <div style:margin-left={share(min - range.min)} style:width={share(max - min)}></div>
      {/if}
    </div>
    <div class="row small dim">
      <span>{formatVolts(range.min)}</span>
      <span class="push">Arrow keys move by {Math.round(step * 1000)} mV</span>
      <span class="push">{formatVolts(range.max)}</span>
    </div>
  </div>
  {#if contrastWindow}
    <dl class="row">
      <div>
        <dt class="small dim">Good range</dt>
        <dd class:placeholder={!glassState.notes.liquid}>{contrastWindow.text}</dd>
      </div>
      <div>
        <dt class="small dim">Discrimination</dt>
        <dd>{contrastWindow.discrimination}</dd>
      </div>
      <div>
        <dt class="small dim">Glass limit</dt>
        <dd class:placeholder={limitIsPlaceholder}>
          {formatVolts(setup.maxVlcdVolts)}{limitIsPlaceholder ? ', a placeholder' : ''}
        </dd>
      </div>
    </dl>
  {/if}
</Section>

<style>
  .reading {
    align-items: baseline;
  }
  .reading > :global(div) {
    width: 132px;
  }
  .reading :global(input) {
    height: 46px;
    font-size: 2rem;
    font-weight: 600;
  }
  .unit {
    font-size: 1.5rem;
    color: var(--dim);
  }
  input[type='range'] {
    width: 100%;
    margin: 4px 0 0;
  }
  .track {
    height: 4px;
    margin: 0 8px 2px;
  }
  .track div {
    height: 100%;
    border-radius: 2px;
    background: var(--good);
  }
  dl {
    gap: 4px 32px;
  }
  dd:not(.placeholder) {
    font-weight: 600;
  }
</style>
