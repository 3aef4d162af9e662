<script lang="ts">
  import type { Job } from '../../bench/bench.ts';
  import { sendCommand, writeFields } from '../../bench/manual-commands.ts';
  import { pick, type Fields } from '../../model/registers.ts';
  import { commonRegisters } from '../../model/state.ts';
  import Notice from '../controls/Notice.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { RunningTask } from '../state/running-task.svelte.ts';
  import { registerRows } from './register-rows.ts';
  import RegisterRow from './RegisterRow.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const { bench, view, staged } = $derived(connection);
  const rows = $derived(registerRows(bench.chip));
  const written = $derived(commonRegisters(view.state));
  const count = $derived(Object.keys(staged ?? {}).length);
  const task = new RunningTask();

  const send = (job: Job<unknown>): Promise<boolean> =>
    task.run(() => bench.use(job, { updatesSettings: true }).then(() => undefined));

  function edit(change: Fields): void {
    if (!staged) return void send(writeFields(change));
    const all = { ...staged, ...change };
    connection.stage(pick(all, (symbol) => all[symbol] !== written.known(symbol)));
  }

  async function sendStaged(): Promise<void> {
    if (staged && (await send(writeFields(staged)))) connection.stage({});
  }
</script>

<div class="stack">
  <div class="stack top">
    <div class="row">
      <h1>Registers</h1>
      <button
        aria-pressed={!staged}
        disabled={count > 0}
        onclick={() => connection.stage(undefined)}
      >
        Live
      </button>
      <button aria-pressed={Boolean(staged)} onclick={() => connection.stage(staged ?? {})}>
        Staged
      </button>
      {#if staged}
        <button class="primary push" disabled={count === 0} onclick={sendStaged}>
          Send {count} staged
        </button>
        <button disabled={count === 0} onclick={() => connection.stage({})}>Discard</button>
      {:else}
        <span class="dim push">Each edit goes out at once.</span>
      {/if}
    </div>
    {#if task.notice}<Notice {...task.notice} />{/if}
  </div>

  <div class="row" role="group" aria-label="Commands without fields">
    <span class="dim">Send</span>
    {#each bench.chip.commands.filter(({ effect }) => effect) as command (command.name)}
      <button onclick={() => send(sendCommand(command))}>{command.name}</button>
    {/each}
  </div>

  <div class="card">
    <table>
      <thead>
        <tr><th>Field</th><th>Value, from what was sent</th><th>State</th><th>Bits</th></tr>
      </thead>
      <tbody>
        {#each rows as row (row.symbol)}
          {@const { symbol } = row}
          <RegisterRow
            {row}
            written={written.known(symbol)}
            staged={staged?.[symbol]}
            onedit={(code) => edit({ [symbol]: code })}
          />
        {/each}
      </tbody>
    </table>
  </div>
  <p class="small dim">Data sheet: {bench.chip.dataSheet}.</p>
</div>

<style>
  .top {
    position: sticky;
    top: -14px;
    z-index: 1;
    margin: -14px 0 -6px;
    padding: 14px 0 6px;
    background: var(--page);
  }
  h1 {
    margin-right: 6px;
  }
  [role='group']:not(:has(button)) {
    display: none;
  }
</style>
