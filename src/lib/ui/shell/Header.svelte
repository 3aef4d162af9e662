<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { formatAddress } from '../../bus/hex.ts';
  import { formatCelsius } from '../../codec/readings.ts';
  import { BUS_NAMES } from '../../model/setup.ts';
  import { phaseOf, presentVolts } from '../../monitor/readouts.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import Lamp from '../controls/Lamp.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import { HELP } from '../manual/help.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import Update from './Update.svelte';

  const { connection, canReconnect, task, workbench, profile } = $derived(workspace);
  const topic = $derived(
    workbench.welcomed || page.route.id !== '/' ? HELP[page.route.id ?? ''] : 'tutorial/',
  );

  function powerDown(): void {
    if (connection?.view.phase === 'stopping') connection.bench.run?.go('all');
    else connection?.start('power-down', 'all');
    goto(resolve('/power'));
  }
</script>

<header class="row">
  <strong>cogbench</strong>
  <a class="module" href={resolve('/profiles')} title="Profiles: open, compare or begin a module">
    <span>{workbench.welcomed ? profile.name : 'Profiles'}</span>
  </a>
  {#if connection}
    {@const { form, view } = connection}
    {@const { chip, setup } = form}
    {@const phase = phaseOf(chip, setup, view)}
    {@const volts = presentVolts(chip, setup, view)}
    {@const celsius = view.phase === 'running' ? view.readings.temperature?.celsius : undefined}
    <span class="route dim">
      {#if form.virtual}<span class="badge small">Virtual bench</span>{/if}
      {form.adapter.name} › {BUS_NAMES[setup.bus]}
      {setup.bus === 'i2c' ? formatAddress(setup.address) : ''} › {setup.cascade > 1
        ? `${setup.cascade} × `
        : ''}{chip.id}
    </span>
    <span class="row push" role="status">
      <Lamp tone={phase.tone} />{phase.label}
    </span>
    {#if volts !== undefined}
      <span class="value">
        {formatVolts(volts)}
        <span class="small dim">{setup.supply === 'internal' ? 'set' : 'entered'}</span>
      </span>
    {/if}
    {#if celsius !== undefined}
      <span class="value">{formatCelsius(celsius)} <span class="small dim">measured</span></span>
    {/if}
    <button
      class="danger"
      disabled={!connection.canStart || view.isPoweredDown}
      onclick={powerDown}
      {@attach oneAct}
    >
      Power down
    </button>
  {:else}
    <span class="dim">not connected</span>
    {#if workbench.leftOn && !workspace.form.virtual}
      <span class="row" role="status">
        <Lamp tone="bad" />The module may still be on.
      </span>
    {/if}
    <span class="push"></span>
  {/if}
  {#if canReconnect}
    <button class="primary" disabled={task.busy} onclick={() => workspace.reconnect()}>
      Reconnect
    </button>
  {/if}
  <Update />
  <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- the topic follows a resolved path -->
  <a class="help" href="{resolve('/manual')}/{topic ?? ''}">Help</a>
</header>

<style>
  header {
    grid-area: header;
    gap: 4px 16px;
    min-height: 47px;
    padding: 8px 14px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
  strong {
    font-size: 1.15rem;
    letter-spacing: -0.02em;
    color: var(--accent);
  }
  .module {
    display: flex;
    gap: 6px;
    max-width: min(240px, 22vw);
    padding: 4px 10px;
    border: 1px solid var(--line);
    border-radius: 6px;
    font-weight: 600;
    text-decoration: none;
    color: inherit;
  }
  .module:hover {
    background: var(--sunken);
  }
  .module::after {
    content: '▾' / '';
    color: var(--dim);
  }
  .module span,
  .route {
    overflow: hidden;
    white-space: nowrap;
    text-overflow: ellipsis;
  }
  .route {
    flex: 1 1 0;
  }
  .badge {
    margin-right: 10px;
    padding: 2px 9px;
    border-radius: 10px;
    font-weight: 600;
    color: var(--busy);
    background: var(--busy-wash);
  }
  .help {
    display: flex;
    gap: 5px;
    align-items: center;
    font-weight: 550;
    text-decoration: none;
  }
  .help::before {
    content: '?' / '';
    width: 17px;
    border: 1.5px solid;
    border-radius: 50%;
    box-sizing: content-box;
    font-size: 0.85rem;
    line-height: 17px;
    text-align: center;
  }
  .value {
    font-weight: 600;
  }
  .value span {
    font-weight: 400;
  }
  @media (1000px <= width < 1250px) {
    header {
      column-gap: 12px;
    }
    header:has(.route) strong {
      display: none;
    }
  }
  /* Two rows: how the module is, and below that which it is. */
  @media (width < 1000px) {
    header {
      gap: 2px 11px;
      padding-block: 5px;
    }
    header:has(.route)::after {
      content: '';
      order: 1;
      flex-basis: 100%;
    }
    header:has(.route) :is(.module, .route, .help) {
      order: 2;
    }
    .module {
      max-width: 30vw;
      padding-block: 1px;
    }
    .route {
      font-size: 0.88rem;
    }
  }
</style>
