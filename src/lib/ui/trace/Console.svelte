<script lang="ts">
  import { previewScript, runScript } from '../../bench/manual-commands.ts';
  import { hexByte } from '../../bus/hex.ts';
  import { parseScript, ScriptError } from '../../bus/pirate.ts';
  import Text from '../controls/Text.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { RunningTask } from '../state/running-task.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
  const { bench, view } = $derived(connection);
  const { bus, address } = $derived(bench.setup);

  let text = $state('');
  const task = new RunningTask();
  /** Oldest first. The last entry is the line being typed. */
  const history = [''];
  let place = 0;

  const parsed = $derived.by(() => {
    try {
      const script = parseScript(text, bus);
      return { script, ...previewScript(bench.chip, view.conditions, view.state, script) };
    } catch (error) {
      if (error instanceof ScriptError) return error;
      throw error;
    }
  });

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (parsed instanceof ScriptError || parsed.script.length === 0 || task.busy) return;
    const line = text;
    const job = runScript(parsed.script);
    if (history.at(-2) !== line) history.splice(-1, 1, line, '');
    place = history.length - 1;
    const isSent = await task.run(() =>
      bench.use(job, { updatesSettings: true }).then(() => undefined),
    );
    if (isSent && text === line) text = '';
  }

  function recall(event: KeyboardEvent): void {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step || history[place + step] === undefined) return;
    event.preventDefault();
    if (place === history.length - 1) history[place] = text;
    text = history[(place += step)] ?? '';
    task.clear();
  }
</script>

<form onsubmit={submit}>
  <label for="console"><code class="dim">console&gt;</code></label>
  <input
    id="console"
    bind:value={text}
    placeholder="[0x{hexByte(
      bus === 'i2c' ? address * 2 : (bench.chip.spiHeader?.write ?? 0),
    )} …] in Bus Pirate syntax; Enter sends, ↑ recalls"
    autocomplete="off"
    spellcheck="false"
    aria-describedby="console-note"
    onkeydown={recall}
    oninput={() => task.clear()}
  />
  <div id="console-note" class="small note">
    {#if task.notice}
      <p class="bad" role="alert"><Text text={task.notice.text} /></p>
    {:else if parsed instanceof ScriptError}
      {@const { position, length, message } = parsed}
      <code class="dim">
        {text.slice(Math.max(0, position - 30), position)}<mark>
          {text.slice(position, position + length)}
        </mark>
      </code>
      <span class="bad">Column {position + 1}: {message}</span>
    {:else}
      {parsed.decoded.join(' · ')}
      {#each parsed.findings as { severity, message }, index (index)}
        <p class={severity === 'harmful' ? 'bad' : 'busy'}>
          {severity === 'harmful' ? 'Will be refused:' : 'Unwise:'}
          <Text text={message} />
        </p>
      {/each}
    {/if}
  </div>
</form>

<style>
  form {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0 8px;
    align-items: baseline;
    padding: 4px 14px;
    border-top: 1px solid var(--line);
  }
  input {
    padding: 3px 4px;
    border: none;
    border-radius: 4px;
    font: 0.9rem var(--mono);
    color: inherit;
    background: none;
  }
  input::placeholder {
    color: var(--dim);
  }
  .note {
    grid-column: 2;
    max-height: 20vh;
    padding-left: 4px;
    overflow-y: auto;
  }
  .note code {
    white-space: pre-wrap;
  }
  mark {
    color: var(--bad);
    text-decoration: underline wavy;
    background: var(--bad-wash);
  }
  .bad {
    color: var(--bad);
  }
  .busy {
    color: var(--busy);
  }
</style>
