<!-- @component V_LCD as the adapter's ADC sees it behind a divider. -->
<script lang="ts">
  import { presentVolts } from '../../monitor/readouts.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import { RATIO } from '../../numbers/quantities.ts';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection, fullScaleVolts }: { connection: AppConnection; fullScaleVolts: number } =
    $props();
  const { bench, glassState, view, form } = $derived(connection);
  const divider = $derived(glassState.notes.divider ?? NaN);
  const least = $derived(
    Math.max(1, Math.ceil((10 * form.setup.maxVlcdVolts) / fullScaleVolts) / 10),
  );
  const isSet = $derived(divider >= 1);

  const PERIOD_MS = 500;
  let pinVolts = $state<number>();
  $effect(() => {
    if (!isSet) return;
    const timer = setInterval(async () => (pinVolts = await bench.readAdcVolts()), PERIOD_MS);
    return () => clearInterval(timer);
  });

  const programmed = $derived(presentVolts(form.chip, form.setup, view));
  const measured = $derived.by(() => {
    if (!isSet || pinVolts === undefined) return '–';
    return `${pinVolts > 0.995 * fullScaleVolts ? 'over ' : ''}${formatVolts(pinVolts * divider)}`;
  });
</script>

<Section title="Measured V_LCD">
  <div class="fields">
    <NumberField
      label="Divider ratio"
      hint={form.virtual
        ? 'The virtual divider is 11.'
        : `V_LCD divided by the voltage on ${form.adapter.capabilities.pins.adc}`}
      problem={divider < least
        ? `Use a ratio of at least ${least}, or V_LCD can exceed the range of the ADC.`
        : undefined}
      quantity={RATIO}
      step={0.1}
      value={divider}
      oninput={(it) => glassState.note({ divider: Number.isNaN(it) ? undefined : it })}
    />
    <dl>
      <dt class="small dim">Measured</dt>
      <dd>{measured}</dd>
    </dl>
    <dl>
      <dt class="small dim">{form.setup.supply === 'internal' ? 'Programmed' : 'Entered'}</dt>
      <dd>
        {programmed === undefined ? (view.phase === 'off' ? 'off' : '–') : formatVolts(programmed)}
      </dd>
    </dl>
  </div>
</Section>

<style>
  dd {
    font-size: 1.5rem;
    font-weight: 600;
  }
</style>
