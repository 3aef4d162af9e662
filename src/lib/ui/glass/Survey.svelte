<!-- @component Asks what is on an unknown glass, and starts mapping it. -->
<script lang="ts">
  import { scrambledGlass } from '../../glass/examples.ts';
  import { MOST, type Inventory } from '../../glass/mapping.ts';
  import { PATTERNS } from '../../glass/patterns.ts';
  import { INTEGER } from '../../numbers/quantities.ts';
  import NumberField from '../controls/NumberField.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import CameraLink from './CameraLink.svelte';
  import OutputsWarning from './OutputsWarning.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const { glassState } = $derived(connection);

  const DEFAULTS: Inventory = { characters: 4, style: 7, icons: 0, barSteps: 0, firstSegment: 0 };
  const freshInventory = (): Inventory => ({ ...DEFAULTS, icons: glassState.scrambled ? 2 : 0 });
  let inventory = $state.raw(freshInventory());

  const counts = $derived(
    (
      [
        ['characters', 'Characters', MOST.characters],
        ['icons', 'Icons', MOST.icons],
        ['barSteps', 'Bar graph steps', MOST.barSteps],
        ['firstSegment', 'First segment', glassState.frame.segments - 1],
      ] as const
    ).map(([key, label, most]) => {
      const isSound =
        Number.isInteger(inventory[key]) && inventory[key] >= 0 && inventory[key] <= most;
      return {
        key,
        label,
        problem: isSound ? undefined : `Enter a whole number from 0 to ${most}.`,
      };
    }),
  );
  const canStart = $derived(
    counts.every(({ problem }) => !problem) &&
      inventory.characters + inventory.icons + inventory.barSteps > 0,
  );

  function start(): void {
    glassState.note({ mapping: { inventory, moves: [] }, practiceGlass: glassState.scrambled });
  }

  function scramble(): void {
    glassState.note({
      practiceGlass: glassState.scrambled
        ? undefined
        : scrambledGlass(glassState.frame, Math.random),
    });
    inventory = freshInventory();
    connection.draw(PATTERNS['all-on']);
  }
</script>

<Section title="Map an unknown glass">
  {#snippet actions()}
    {#if connection.module}
      <button aria-pressed={glassState.scrambled !== undefined} onclick={scramble}>
        Scramble the virtual glass
      </button>
    {/if}
    <button class="primary" disabled={!canStart} onclick={start} {@attach oneAct}>
      Start mapping
    </button>
  {/snippet}
  <OutputsWarning {connection} />
  <CameraLink />
  <p class="dim">
    To map by hand, press <b>All on</b> and count what you see on the glass. cogbench then lights one
    element at a time, and you click it in a drawing.
  </p>
  <div class="fields">
    <SelectField
      label="Segments per character"
      options={[
        [7, '7'],
        [14, '14'],
        [16, '16'],
      ] as const}
      value={inventory.style}
      onchange={(style) => (inventory = { ...inventory, style })}
    />
    {#each counts as { key, ...labels } (key)}
      <NumberField
        {...labels}
        quantity={INTEGER}
        value={inventory[key]}
        oninput={(it = NaN) => (inventory = { ...inventory, [key]: it })}
      />
    {/each}
  </div>
</Section>
