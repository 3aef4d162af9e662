<!-- @component V_LCD against temperature, with a handle on each corner. -->
<script lang="ts">
  import { celsiusOf, type Sensor } from '../../model/sensor.ts';
  import { vdd2Of } from '../../model/setup.ts';
  import { ceilingVolts, codeSpan, targetVolts, voltsOf, type PumpChip } from '../../model/vlcd.ts';
  import { presentVolts } from '../../monitor/readouts.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import type { Range } from '../../numbers/range.ts';
  import type { CurvePoint } from '../../planning/compensation-fit.ts';
  import { hasBand } from '../../planning/curve-verdict.ts';
  import { vlcdRange } from '../../planning/settings-checks.ts';
  import { withFields, withVlcd } from '../../planning/settings.ts';
  import { targetRegisters } from '../../planning/target.ts';
  import Dot from '../plot/Dot.svelte';
  import Plot from '../plot/Plot.svelte';
  import Rule from '../plot/Rule.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import Band from './Band.svelte';
  import { cornersOf, stopNear, type Corner } from './curve.ts';
  import Handle from './Handle.svelte';

  interface Props {
    connection: AppConnection;
    chip: PumpChip;
    sensor: Sensor;
    points: readonly CurvePoint[];
    hint?: string;
  }
  const { connection, chip, sensor, points, hint }: Props = $props();
  const { view } = $derived(connection);
  const { setup } = $derived(connection.form);
  const { settings } = $derived(view);
  const { pump } = $derived(chip);
  const { compensation } = $derived(pump);

  const X = { min: -43, max: 108, format: (it: number) => `${it} °C` };
  const ROOM_VOLTS = 1;

  const registers = $derived(targetRegisters(chip, setup, settings));
  const corners = $derived(cornersOf(chip, sensor, registers, vdd2Of(setup)));
  const base = $derived({
    celsius: celsiusOf(sensor, compensation.zeroAtCode),
    volts: targetVolts(chip, registers, vdd2Of(setup)),
  });
  const curve = $derived([...corners, base].sort((a, b) => a.celsius - b.celsius));
  const isUnconfirmed = $derived(compensation.breakPoints === 'unconfirmed');
  const worstVolts = $derived(voltsOf(chip, codeSpan(pump, registers).max));
  const ceiling = $derived(ceilingVolts(pump, registers.get(pump.factor), vdd2Of(setup)));
  const limit = $derived(Math.min(setup.maxVlcdVolts, chip.vlcdVolts.max));
  const isLimitMadeUp = $derived(connection.openProfile.profile.limitIsPlaceholder);
  const shownPoints = $derived(points.filter((it) => it.celsius >= X.min && it.celsius <= X.max));
  const now = $derived({
    celsius: view.readings.temperature?.celsius,
    volts: presentVolts(chip, setup, view),
  });

  /** The voltage axis is frozen at this range while a handle is being dragged. */
  let held = $state.raw<Range>();
  const range = $derived.by(() => {
    const volts = [
      ...curve.map((it) => it.volts),
      ...points.flatMap(({ volts, minVolts = volts, maxVolts = volts }) => [minVolts, maxVolts]),
    ];
    const top = Math.max(...volts, worstVolts, limit);
    return (
      held ?? {
        min: Math.floor(Math.min(...volts) - ROOM_VOLTS),
        max: Math.ceil(top) + ROOM_VOLTS / 2,
      }
    );
  });
  const onhold = (isHeld: boolean): void => void (held = isHeld ? range : undefined);
  const voltsAt = (share: number): number => range.min + share * (range.max - range.min);

  function moveCorner({ slope, stops, stopIndex }: Corner, index: number): void {
    const code =
      index === stopIndex && registers.get(compensation.enable) ? undefined : stops[index]?.code;
    if (code !== undefined)
      connection.tune(withFields(settings, { [compensation.enable]: 1, [slope]: code }));
  }

  function moveBase(volts: number): void {
    const { min, max } = vlcdRange(chip, setup, settings);
    connection.tune(
      withVlcd(chip, setup, settings, Math.min(max, Math.max(min, Number(volts.toFixed(2))))),
    );
  }
</script>

<Plot
  label="V_LCD from {curve
    .map(({ celsius, volts }) => `${formatVolts(volts)} at ${Math.round(celsius)} °C`)
    .join(' to ')}."
  height={260}
  x={X}
  y={{ ...range, format: (it) => `${it} V` }}
  xs={curve.map(({ celsius }) => celsius)}
  curves={[
    {
      values: curve.map(({ volts }) => volts),
      colour: 'accent',
      isFilled: true,
      isDashed: isUnconfirmed,
    },
  ]}
>
  {#snippet children({ x, y })}
    <Band points={shownPoints} {x} {y} />
    {#if limit <= range.max}
      <Rule
        bottom={y(limit)}
        colour="bad"
        label="{isLimitMadeUp ? 'Placeholder limit' : 'Limit'} {formatVolts(limit)}"
      />
    {/if}
    {#if ceiling <= range.max}
      <Rule bottom={y(ceiling)} colour="busy" label="Pump maximum {formatVolts(ceiling)}" flips />
    {/if}
    {#if chip.vlcdVolts.min >= range.min}
      <Rule
        bottom={y(chip.vlcdVolts.min)}
        label="Chip minimum {formatVolts(chip.vlcdVolts.min)}"
        flips
      />
    {/if}
    {#if isUnconfirmed && worstVolts > base.volts}
      <Rule bottom={y(worstVolts)} label="Worst case {formatVolts(worstVolts)}" />
    {/if}
    {#each shownPoints as { celsius, volts }, index (index)}
      <Dot left={x(celsius)} bottom={y(volts)} colour="text" isSmall />
    {/each}
    {#if now.celsius !== undefined && now.volts !== undefined}
      <Rule
        left={x(now.celsius)}
        colour="good"
        label="Now {now.celsius.toFixed(1)} °C, {formatVolts(now.volts)}"
        flips={now.celsius > 60}
      />
    {/if}
    {#each corners as corner (corner.slope)}
      <Handle
        left={x(corner.celsius)}
        bottom={y(corner.volts)}
        label="{corner.name} handle"
        value={corner.stopIndex}
        valueText="{corner.meaning}, {formatVolts(corner.volts)}"
        ondrag={(share) => moveCorner(corner, stopNear(corner, voltsAt(share)))}
        onstep={(direction) => moveCorner(corner, corner.stopIndex + direction)}
        {onhold}
      />
    {/each}
    <Handle
      left={x(base.celsius)}
      bottom={y(base.volts)}
      label="Base voltage"
      value={base.volts}
      valueText={formatVolts(base.volts)}
      ondrag={(share) => moveBase(voltsAt(share))}
      onstep={(direction) => moveBase(base.volts + direction * pump.stepVolts)}
      {onhold}
    />
  {/snippet}
</Plot>
<p class="small dim">
  {hint}
  {#if points.some(hasBand)}The band is the glass maker's Min and Max.{/if}
  The limit is {formatVolts(limit)}. The charge pump can reach {formatVolts(ceiling)}.
  {#if isUnconfirmed}
    The curve is dashed because its break points are not confirmed. The limit is checked for the
    worst case.
  {/if}
</p>
