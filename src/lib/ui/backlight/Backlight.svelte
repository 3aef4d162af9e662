<script lang="ts">
  import { glassSegmentsOf } from '../../files/profiles/profile.ts';
  import { dutyFields, dutyOf, flicker, inversionFields } from '../../model/backlight.ts';
  import { choices, codedOf } from '../../model/fields.ts';
  import type { OutputChannel, Outputs } from '../../model/outputs.ts';
  import type { Fields } from '../../model/registers.ts';
  import { externalClockHz } from '../../model/setup.ts';
  import { PERCENT } from '../../numbers/quantities.ts';
  import { restingLevel } from '../../planning/resting-levels.ts';
  import { withFields, type Settings } from '../../planning/settings.ts';
  import { targetRegisters } from '../../planning/target.ts';
  import { fieldControl } from '../controls/field-controls.ts';
  import FieldControls from '../controls/FieldControls.svelte';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import SettingsState from '../status/SettingsState.svelte';
  import { colourFields, colourOf, groupsOf } from './colour.ts';

  const { connection, outputs }: { connection: AppConnection; outputs: Outputs } = $props();
  const { chip, setup } = $derived(connection.form);
  const { settings } = $derived(connection.view);
  const registers = $derived(targetRegisters(chip, setup, settings));
  const beat = $derived(flicker(chip, outputs, registers, externalClockHz(setup)));
  const inversion = $derived(fieldControl(chip, registers, outputs.invert));

  /** For each group of pins, whether the user has said that it is not on the glass. */
  const confirmed: boolean[] = $state([]);

  const glassSegments = $derived(
    glassSegmentsOf({ chip, setup, settings }, connection.glassState.notes),
  );
  const isOnGlass = (channel: OutputChannel): boolean =>
    glassSegments?.has(outputs.channels.indexOf(channel)) ?? false;

  /**
   * The settings with new output fields. The chip has one bit for both a static duty and the level
   * in power-down, so the resting levels are stored separately, where a change of duty cannot alter
   * them.
   */
  function withOutputs(fields: Fields, levels: Record<string, number> = {}): Settings {
    const present = outputs.channels.map((it) => [it.name, restingLevel(settings, it)]);
    const restingLevels = { ...Object.fromEntries(present), ...levels };
    return { ...withFields(settings, fields), restingLevels };
  }

  const set = (fields: Fields): void => connection.tune(withOutputs(fields));

  function setDuty(channel: OutputChannel, percent: number): void {
    if (percent <= 100) set(dutyFields(outputs, registers, channel, percent / 100));
    else connection.refuse('The duty cycle must be from 0 to 100 %.');
  }

  function percentOf(channel: OutputChannel): number | undefined {
    const duty = dutyOf(outputs, registers, channel);
    return duty === undefined ? undefined : Number((100 * duty).toFixed(1));
  }
</script>

<div class="stack">
  <SettingsState {connection} />

  <div class="groups">
    {#each groupsOf(outputs) as group, index (index)}
      {@const title = `${group[0]?.name} to ${group.at(-1)?.name}`}
      {@const isInUse = group.some((it) => dutyOf(outputs, registers, it) !== undefined)}
      {@const isFree = isInUse || confirmed[index]}
      <Section {title}>
        {#snippet actions()}
          <label class="row small dim">
            RGB colour
            <input
              type="color"
              disabled={!isFree || group.some(isOnGlass)}
              aria-label="Colour of {title}"
              value={colourOf(outputs, registers, group)}
              oninput={(e) => set(colourFields(outputs, registers, group, e.currentTarget.value))}
            />
          </label>
        {/snippet}
        <label class="small">
          <input
            type="checkbox"
            disabled={isInUse}
            bind:checked={() => Boolean(isFree), (it) => (confirmed[index] = it)}
          />
          I confirm that these pins drive LEDs, not the glass.
        </label>
        <div class="channel small dim" aria-hidden="true">
          <span>Pin</span><span>Mode</span><span>Duty (%)</span><span>Power-down</span>
        </div>
        {#each group as channel (channel.name)}
          {@const { name } = channel}
          {@const isSegment = percentOf(channel) === undefined}
          <div class="channel">
            <strong>{name}</strong>
            <SelectField
              label="{name} mode"
              hidesLabel
              hint={isOnGlass(channel) ? 'Wired to the glass' : undefined}
              disabled={!isFree || isOnGlass(channel)}
              options={choices(chip, channel.mode).map((it) => [it.code, it.meaning] as const)}
              value={isSegment ? outputs.modes.segment : registers.get(channel.mode)}
              onchange={(code) => set({ [channel.mode]: code })}
            />
            <NumberField
              label="{name} duty in %"
              hidesLabel
              quantity={PERCENT}
              max={100}
              disabled={isSegment}
              value={percentOf(channel)}
              oncommit={(percent) => setDuty(channel, percent)}
            />
            <SelectField
              label="{name} in power-down"
              hidesLabel
              disabled={isSegment}
              options={[
                [0, 'low'],
                [1, 'high'],
              ] as const}
              value={restingLevel(settings, channel)}
              onchange={(level) => connection.tune(withOutputs({}, { [name]: level }))}
            />
          </div>
        {/each}
      </Section>
    {/each}
  </div>

  <Section title="PWM">
    <FieldControls
      {connection}
      controls={[
        fieldControl(chip, registers, outputs.rate),
        {
          ...inversion,
          settingsFor: (_, code) => withOutputs(inversionFields(outputs, registers, code === 1)),
        },
      ]}
    />
    {#if !beat.flickers}
      <Notice tone="good" text={beat.text} />
    {:else if beat.proposal === undefined}
      <Notice
        tone="busy"
        text="{beat.text} No PWM rate avoids this. Raise the frame rate under Contrast."
      />
    {:else}
      {@const { proposal } = beat}
      <Notice tone="busy" text={beat.text}>
        <button onclick={() => set({ [outputs.rate]: proposal })}>
          Use {codedOf(chip, outputs.rate).meaning(proposal)}
        </button>
      </Notice>
    {/if}
    <p class="small dim">
      The duty cycle is the percentage of time that a pin is high. PWM cannot give 100 % (0 % when
      inverted), so a static level is used for that. Inversion keeps each duty cycle, and spreads
      the rising edges over the period. For power-down, choose the level that turns the LED off.
    </p>
  </Section>
</div>

<style>
  .groups {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(310px, 1fr));
    gap: 12px;
  }
  .channel {
    display: grid;
    grid-template-columns: 32px minmax(0, 1fr) 64px 86px;
    gap: 6px;
    align-items: baseline;
  }
  .channel :global(p.problem) {
    justify-self: center;
    width: max-content;
  }
  input[type='color'] {
    width: 44px;
    height: 26px;
    padding: 0 2px;
  }
</style>
