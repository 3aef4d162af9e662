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

  const { connection, canReconnect, task } = $derived(workspace);
  const topic = $derived(
    workspace.welcomed || page.route.id !== '/' ? HELP[page.route.id ?? ''] : 'tutorial/',
  );

  function powerDown(): void {
    if (connection?.view.phase === 'stopping') connection.bench.run?.go('all');
    else connection?.start('power-down', 'all');
    goto(resolve('/power'));
  }
</script>

<header class="row">
  <strong>cogbench</strong>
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
    {#if workspace.leftOn && !workspace.form.virtual}
      <span class="row" role="status">
        <Lamp tone="bad" />The module may still be on.
      </span>
    {/if}
  {/if}
  {#if canReconnect}
    <button
      class="primary"
      class:push={!connection}
      disabled={task.busy}
      onclick={() => workspace.reconnect()}
    >
      Reconnect
    </button>
  {/if}
  <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- the topic follows a resolved path -->
  <a
    class="help"
    class:push={!connection && !canReconnect}
    href="{resolve('/manual')}/{topic ?? ''}"
  >
    Help
  </a>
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
  @media (width < 960px) {
    header {
      gap: 4px 11px;
    }
    .route {
      order: 1;
      width: calc(100% - 80px);
      font-size: 0.88rem;
    }
    .help {
      order: 2;
    }
    .route ~ .help {
      margin-left: auto;
    }
  }
</style>
