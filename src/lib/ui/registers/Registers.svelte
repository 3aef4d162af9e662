<script lang="ts">
  import { untrack } from 'svelte';
  import type { Job } from '../../bench/bench.ts';
  import { sendCommand, writeFields } from '../../console/commands.ts';
  import { continuationBitFraming } from '../../codec/framings.ts';
  import { pick, type Fields } from '../../model/registers.ts';
  import { commonRegisters } from '../../model/state.ts';
  import { targetFields } from '../../planning/target.ts';
  import Notice from '../controls/Notice.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { RunningTask, type TaskNotice } from '../state/running-task.svelte.ts';
  import { byteOf } from './command-byte.ts';
  import LeftOut from '../status/LeftOut.svelte';
  import { describeReadBack, readBack, whyNoReadBack, type ReadField } from './read-back.ts';
  import { matchesSearch, registerRows } from './register-rows.ts';
  import RegisterRow from './RegisterRow.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const { bench, view, staged } = $derived(connection);
  const { chip, setup } = $derived(bench);
  const task = new RunningTask();

  let search = $state('');
  let lastRead = $state.raw<readonly ReadField[]>([]);

  const written = $derived(commonRegisters(view.state).knownFields());
  const codes = $derived({ ...written, ...staged });
  const count = $derived(Object.keys(staged ?? {}).length);
  const rows = $derived(registerRows(chip));
  /** A row must not vanish because its byte is edited, so only a new search looks at the bytes. */
  const found = $derived.by(() => {
    const now = untrack(() => codes);
    return rows.filter((row) =>
      matchesSearch(
        row,
        row.commands.flatMap((it) => byteOf(it, now) ?? []),
        search,
      ),
    );
  });
  /** A field's read-back is out of date once another value is written, as from the console. */
  const currentReads = $derived(
    lastRead.filter(({ symbol, expected }) => (written[symbol] ?? expected) === expected),
  );
  const unreadable = $derived(whyNoReadBack(chip, setup));
  const isInSequence = $derived(view.run !== undefined && !view.run.outcome);

  function send(job: Job<unknown>): Promise<boolean> {
    return task.run(async () => {
      await connection.use(job, { updatesSettings: true });
      lastRead = [];
      return undefined;
    });
  }

  function edit(change: Fields): void {
    if (!staged) return void send(writeFields(change));
    const all = { ...staged, ...change };
    connection.stage(pick(all, (symbol) => all[symbol] !== written[symbol]));
  }

  async function sendStaged(): Promise<void> {
    const sent = staged;
    if (!sent || task.busy || !(await send(writeFields(sent)))) return;
    // What was edited while these were on their way is still to be sent.
    connection.stage(staged && pick(staged, (symbol) => staged[symbol] !== sent[symbol]));
  }

  async function readAll(): Promise<TaskNotice> {
    lastRead = [];
    const { status } = await bench.read();
    if (!status || status.doubt)
      return { tone: 'bad', text: status?.doubt?.message ?? 'The status could not be read.' };
    const isStarted = view.phase !== 'idle' && view.phase !== 'off';
    lastRead = readBack(chip, status, isStarted ? targetFields(chip, setup, view.settings) : {});
    return describeReadBack(chip, lastRead);
  }
</script>

<div class="stack">
  <div class="stack top">
    <div class="row">
      <input
        type="text"
        aria-label="Search the registers"
        placeholder="Search"
        bind:value={search}
      />
      {#if !unreadable}
        <button disabled={isInSequence} onclick={() => task.run(readAll)}>Read all</button>
      {/if}
      <div class="row push" role="group" aria-label="When edits are sent">
        <button
          title="Send each edit at once"
          aria-pressed={!staged}
          disabled={count > 0}
          onclick={() => connection.stage(undefined)}
        >
          Live
        </button>
        <button
          title="Collect edits, and send them together"
          aria-pressed={Boolean(staged)}
          onclick={() => connection.stage(staged ?? {})}
        >
          Staged
        </button>
      </div>
    </div>
    {#if staged}
      <div class="row">
        <span class="dim">Edits are collected, and sent as one transfer.</span>
        <button class="primary push" disabled={count === 0} onclick={sendStaged} {@attach oneAct}>
          Send {count} staged
        </button>
        <button disabled={count === 0} onclick={() => connection.stage({})}>Discard</button>
      </div>
    {/if}
    {#if task.notice}<Notice {...task.notice} />{/if}
    <LeftOut {connection} />
  </div>

  <div class="card">
    <table>
      <thead>
        <tr><th>Command byte: hex, and bits 7 to 0</th><th>Fields, with the values sent</th></tr>
      </thead>
      <tbody>
        {#each found as row (row.commands[0])}
          <RegisterRow
            {chip}
            {row}
            {codes}
            staged={staged ?? {}}
            readBack={currentReads}
            onedit={edit}
            onsend={(command) => send(sendCommand(command))}
          />
        {:else}
          <tr><td colspan="2" class="dim">No command or field matches.</td></tr>
        {/each}
      </tbody>
    </table>
  </div>
  <p class="small dim">
    A bar marks a value that differs from reset. A "?" is a bit that is not known: a click sets it,
    and gives the rest of its field the reset value.
    {#if chip.framing === continuationBitFraming}
      Bit 7 is shown as 0. It is sent as 1 when another command follows.
    {/if}
    {#if unreadable}
      {unreadable}
    {:else if setup.cascade > 1}
      Read all shows the first chip of the cascade.
    {/if}
    {chip.caveat ? 'Sources' : 'Data sheet'}: {chip.dataSheet}.
  </p>
</div>

<style>
  .top {
    position: sticky;
    gap: 8px;
    top: -14px;
    z-index: 1;
    margin: -14px 0 -6px;
    padding: 14px 0 6px;
    background: var(--page);
  }
  input {
    flex: 1 1 80px;
    min-width: 0;
    max-width: 220px;
  }
  .card {
    position: relative;
    padding-block: 4px;
    overflow-x: auto;
  }
</style>
