<!-- @component The wiring table as a diagram. -->
<script lang="ts">
  import type { Form } from './form.ts';
  import { LEFT, RIGHT, schematicOf, TOP, WIDTH } from './schematic.ts';
  import SchematicMark from './SchematicMark.svelte';

  const { form }: { form: Form } = $props();
  const { adapter, chip, setup } = $derived(form);
  const { marks, wires, adapterBottom, height } = $derived(
    schematicOf(chip.wiring(setup), adapter.capabilities.pins),
  );
</script>

<svg
  viewBox="0 0 {WIDTH} {height}"
  role="img"
  aria-label="Wiring diagram. The table below has the same connections."
>
  <text class="name" x="1" y={TOP - 7}>{adapter.name}</text>
  <rect class="adapter" x="1" y={TOP} width={LEFT - 1} height={adapterBottom - TOP} rx="6" />
  <text class="name" x={WIDTH - 1} y={TOP - 7} text-anchor="end">
    {setup.cascade > 1 ? `Each of ${setup.cascade} × ${chip.id}` : `${chip.id} module`}
  </text>
  <rect x={RIGHT} y={TOP} width={WIDTH - RIGHT - 1} height={height - TOP - 5} rx="6" />
  {#each wires as { from, to, isSignal }, index (index)}
    <path d="M{from}L{to}" class:signal={isSignal} />
  {/each}
  {#each marks as mark, index (index)}<SchematicMark {...mark} />{/each}
</svg>

<style>
  svg {
    width: 100%;
    max-width: 520px;
    margin-inline: auto;
    font-size: 11px;
  }
  .name {
    font-size: 12px;
    font-weight: 650;
    fill: var(--text);
  }
  rect {
    fill: var(--sunken);
    stroke: var(--edge);
  }
  .adapter {
    fill: var(--accent-wash);
    stroke: var(--accent);
  }
  path {
    stroke: var(--dim);
    stroke-width: 1.3;
    stroke-linecap: round;
  }
  .signal {
    stroke: var(--accent);
    stroke-width: 1.7;
  }
</style>
