<!-- @component What stays in view beside the page: the glass, the status and the findings. -->
<script lang="ts">
  import { canRead } from '../../model/chip-limits.ts';
  import { statusRows, whyUnread } from '../../monitor/readouts.ts';
  import Lamp from '../controls/Lamp.svelte';
  import LiveGlass from '../glass-view/LiveGlass.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import Findings from '../status/Findings.svelte';
  import InjectedFaults from './InjectedFaults.svelte';
  import Patterns from './Patterns.svelte';
  import Restore from './Restore.svelte';

  /** `hasGlass` is false beside a page that shows the glass itself. */
  const { connection, hasGlass }: { connection: AppConnection; hasGlass: boolean } = $props();
  const { bench, view, module, hardware } = $derived(connection);
  const { history } = $derived(connection.logbook);

  /** Only a narrow window folds the glass away. The findings stay in view even then. */
  let isFolded = $state(false);
</script>

<div class="stack instruments" class:folded={isFolded && hasGlass} class:bare={!hasGlass}>
  {#if hasGlass}
    <button class="fold small" aria-expanded={!isFolded} onclick={() => (isFolded = !isFolded)}>
      Glass and status {isFolded ? '▾' : '▴'}
    </button>
    <div class="stack glass">
      <LiveGlass {connection} />
      <Patterns {connection} />
    </div>
  {/if}

  <section class="stack status" aria-labelledby="lamps">
    <h2 id="lamps">Last status read</h2>
    {#if canRead(bench.chip, bench.setup)}
      <ul>
        {#each statusRows(bench.chip, view).filter(({ isLamp }) => isLamp) as row (row.symbol)}
          <li><Lamp tone={row.tone} />{row.name} <span class="push dim">{row.meaning}</span></li>
        {/each}
      </ul>
    {:else}
      <p class="dim">{whyUnread(bench.chip, bench.setup)}</p>
    {/if}
  </section>

  <section
    class="stack findings"
    class:empty={!view.problem && view.findings.length === 0 && history.incidents.length === 0}
    aria-labelledby="findings"
  >
    <h2 id="findings">Findings</h2>
    <Restore {connection} />
    <Findings {view} {history} onclear={() => connection.logbook.clearIncidents()} />
  </section>
  {#if module && hardware.emulator}
    <InjectedFaults device={hardware.emulator} {module} isI2c={bench.setup.bus === 'i2c'} />
  {/if}
</div>

<style>
  .instruments {
    gap: 16px;
  }
  section,
  .glass {
    gap: 6px;
  }
  .glass :global([role='group']) {
    gap: 4px;
  }
  .glass :global(button) {
    height: 26px;
    padding-inline: 8px;
    font-size: 0.88rem;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
    gap: 3px 24px;
  }
  li {
    display: flex;
    gap: 8px;
    align-items: center;
  }
  .fold {
    display: none;
  }
  @media (width < 1000px) {
    .instruments {
      grid-template-columns: minmax(0, 425px) minmax(190px, 1fr);
      grid-template-rows: auto 1fr;
      gap: 6px 14px;
    }
    .fold {
      display: block;
      grid-area: 1 / 2;
      height: 24px;
    }
    .glass {
      grid-area: 1 / 1 / span 2;
    }
    .folded {
      grid-template-rows: none;
      margin-block: -4px;
    }
    .folded > :global(:not(.fold, .findings)) {
      display: none;
    }
    .bare {
      grid-template-rows: none;
    }
    .findings {
      grid-column: 1 / -1;
    }
    .empty,
    .bare .status {
      display: none;
    }
  }
</style>
