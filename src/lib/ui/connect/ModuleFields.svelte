<script lang="ts">
  import { glassSegmentsOf, type GlassNotes } from '../../files/profiles/profile.ts';
  import { glassLimitWarning } from '../../model/setup-checks.ts';
  import { vdd2Of, type Setup } from '../../model/setup.ts';
  import { HERTZ, VOLTS } from '../../numbers/quantities.ts';
  import { placeholderLimit } from '../../planning/defaults.ts';
  import { remedyFor } from '../../planning/settings-checks.ts';
  import { usesDirectMode, withVlcd, type Settings } from '../../planning/settings.ts';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { formProblems, needsLimitConfirmed, withSetup, type Form } from './form.ts';
  import MultiplexField from './MultiplexField.svelte';

  interface Props {
    form: Form;
    glass: GlassNotes;
    /** An empty limit is no mistake until the user has tried to connect. */
    tried: boolean;
  }
  let { form = $bindable(), glass, tried }: Props = $props();
  const { chip, setup, settings } = $derived(form);
  const problems = $derived(formProblems(form, glass));
  const isDirect = $derived(usesDirectMode(chip, setup, settings));
  const remedy = $derived(
    problems.vlcd || problems.outputs
      ? remedyFor(chip, setup, settings, glassSegmentsOf(form, glass))
      : undefined,
  );
  const isLimitMadeUp = $derived(setup.maxVlcdVolts === placeholderLimit(chip));
  const limitWarning = $derived(glassLimitWarning(chip, setup.maxVlcdVolts));

  const set = (changes: Partial<Setup>): Form => (form = withSetup(form, changes));
  const tune = (settings: Settings): Form => (form = { ...form, settings });
</script>

<div class="fields">
  <SelectField
    label="V_LCD source"
    options={[
      ['internal', 'Charge pump'],
      ['external', 'External supply'],
    ] as const}
    value={setup.supply}
    disabled={!chip.pump}
    hint={chip.pump ? undefined : 'This chip has no charge pump.'}
    onchange={(supply) => set({ supply })}
  />
  <SelectField
    label="Clock source"
    options={[
      ['internal', 'Internal'],
      ['external', 'External'],
      ...('clock' in form.adapter.capabilities.pins
        ? ([['adapter', 'From the adapter']] as const)
        : []),
    ] as const}
    value={setup.clockFromAdapter ? 'adapter' : setup.clock}
    onchange={(it) =>
      set({ clock: it === 'internal' ? it : 'external', clockFromAdapter: it === 'adapter' })}
  />
  <MultiplexField bind:form />
  <NumberField
    label="VDD (V)"
    quantity={VOLTS}
    step={0.1}
    hint={chip.vdd2Volts && 'The logic supply, VDD1.'}
    value={setup.vddVolts}
    problem={problems.vddVolts}
    oninput={(vddVolts = NaN) => set({ vddVolts })}
  />
  {#if chip.vdd2Volts}
    <NumberField
      label="VDD2 (V)"
      quantity={VOLTS}
      step={0.1}
      hint="The charge pump's supply."
      placeholder="Same as VDD"
      value={setup.vdd2Volts}
      problem={problems.vdd2Volts}
      oninput={(vdd2Volts) => set({ vdd2Volts })}
    />
  {/if}
  <NumberField
    label="Glass limit (V)"
    quantity={VOLTS}
    step={0.1}
    hint={form.virtual && isLimitMadeUp
      ? 'A placeholder, for the virtual glass.'
      : 'Highest allowed V_LCD.'}
    value={setup.maxVlcdVolts}
    problem={tried || !Number.isNaN(setup.maxVlcdVolts) ? problems.maxVlcdVolts : undefined}
    oninput={(maxVlcdVolts = NaN) => set({ maxVlcdVolts })}
  />
  <NumberField
    label="V_LCD at start-up (V)"
    quantity={VOLTS}
    step={0.1}
    hint={isDirect ? 'Direct mode: V_LCD is VDD2.' : undefined}
    value={isDirect ? vdd2Of(setup) : settings.vlcdVolts}
    problem={problems.vlcd}
    oninput={(volts = NaN) => tune(withVlcd(chip, setup, settings, volts))}
  />
  {#if setup.clock === 'external'}
    <NumberField
      label="External clock (Hz)"
      quantity={HERTZ}
      step={100}
      value={setup.clockHz}
      problem={problems.clockHz}
      oninput={(clockHz = NaN) => set({ clockHz })}
    />
  {/if}
</div>
{#if limitWarning}
  <Notice tone="busy" text={limitWarning}>
    <label class="row">
      <input
        type="checkbox"
        bind:checked={
          () => !needsLimitConfirmed(form),
          (isConfirmed) =>
            (form = { ...form, confirmedLimitVolts: isConfirmed ? setup.maxVlcdVolts : undefined })
        }
      />Use this limit
    </label>
  </Notice>
{/if}
{#if remedy}
  {@const { label, settings } = remedy}
  <Notice
    tone={problems.outputs ? 'bad' : 'plain'}
    text={problems.outputs ?? 'To reach this V_LCD, another setting has to change.'}
  >
    <button type="button" onclick={() => tune(settings)}>{label}</button>
  </Notice>
{/if}
