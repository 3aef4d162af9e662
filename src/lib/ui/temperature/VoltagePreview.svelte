<!-- @component How each column of a V_LCD table is taken, and the point that each row gives. -->
<script lang="ts">
  import type { Sheet } from '../../files/tables/grid/sheet.ts';
  import type { VoltageRole } from '../../files/tables/voltages/voltage-sheet.ts';
  import type { TablePoint } from '../../files/tables/voltages/voltage-table.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import SheetPreview from '../controls/SheetPreview.svelte';

  interface Props {
    sheet: Sheet<VoltageRole>;
    roles: readonly VoltageRole[];
    points: readonly TablePoint[];
    onchange: (roles: VoltageRole[]) => void;
  }
  const { sheet, roles, points, onchange }: Props = $props();

  const OPTIONS = [
    ['temperature', 'Temperature'],
    ['typical', 'Voltage'],
    ['min', 'Min'],
    ['max', 'Max'],
    ['left-out', 'Left out'],
  ] as const;
  const SOURCES = { typical: '', middle: '(middle)', min: '(Min)', max: '(Max)' };
</script>

<SheetPreview {sheet} {roles} options={OPTIONS} {onchange} resultHeading="Point">
  {#snippet result(index)}
    {@const point = points[index]}
    {#if point}
      {point.celsius} °C, {formatVolts(point.volts)}
      <span class="dim">{SOURCES[point.source]}</span>
    {/if}
  {/snippet}
</SheetPreview>
