<script lang="ts">
  import { runScript } from '../../console/commands.ts';
  import { readConsoleInput } from '../../console/input.ts';
  import type { ScriptItem } from '../../console/pirate.ts';
  import Text from '../controls/Text.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { RunningTask } from '../state/running-task.svelte.ts';
  import { consoleExamples } from './console-examples.ts';
  import ConsolePreview from './ConsolePreview.svelte';

  interface Props {
    connection: AppConnection;
    onhelp: () => void;
    onsend: () => void;
  }
  const { connection, onhelp, onsend }: Props = $props();
  const { bench } = $derived(connection);
  const examples = $derived(consoleExamples(bench.chip, bench.setup));

  let box = $state<HTMLTextAreaElement>();
  let text = $state('');
  /** Whether Enter has been pressed on this text, which was not sent. */
  let isHeldBack = $state(false);
  const task = new RunningTask();
  /** Oldest first. The last entry is the line being typed. */
  const history = [''];
  let place = 0;

  const input = $derived(readConsoleInput(text, bench.chip, bench.setup));

  export function edit(next: string): void {
    text = next;
    isHeldBack = false;
    task.clear();
    box?.focus();
  }

  function submit(): void {
    if (input.kind === 'help') {
      edit('');
      onhelp();
    } else if (input.kind === 'mistake' || (input.doubt?.needsConfirming && !isHeldBack)) {
      isHeldBack = true;
    } else if (input.script.length > 0 && !task.busy) {
      void send(text, input.script, input.doubt?.message);
    }
  }

  async function send(line: string, script: ScriptItem[], doubt = ''): Promise<void> {
    if (history.at(-2) !== line) history.splice(-1, 1, line, '');
    place = history.length - 1;
    onsend();
    const isSent = await task.run(async () => {
      await connection.use(runScript(script), { updatesSettings: true });
      return doubt ? { tone: 'busy', text: `Sent as typed. ${doubt}` } : undefined;
    });
    isHeldBack = false;
    if (isSent && text === line) text = '';
  }

  /** In a text of several lines, the arrow keys move the caret until it reaches the first or last. */
  function recall(event: KeyboardEvent, step: number): void {
    const caret = box?.selectionStart ?? 0;
    const ahead = step < 0 ? text.slice(0, caret) : text.slice(caret);
    if (ahead.includes('\n') || history[place + step] === undefined) return;
    event.preventDefault();
    if (place === history.length - 1) history[place] = text;
    edit(history[(place += step)] ?? '');
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.shiftKey || event.isComposing) return;
    if (event.key === 'ArrowUp') recall(event, -1);
    if (event.key === 'ArrowDown') recall(event, 1);
    if (event.key !== 'Enter') return;
    event.preventDefault();
    // A key that is held down must not confirm its own line.
    if (!event.repeat) submit();
  }
</script>

<div class="console">
  <label for="console"><code class="dim">console&gt;</code></label>
  <textarea
    id="console"
    rows="1"
    placeholder="Type {examples.traceLine}, paste trace lines, or type help"
    autocomplete="off"
    spellcheck="false"
    aria-describedby="console-note"
    bind:this={box}
    bind:value={() => text, edit}
    {onkeydown}></textarea>
  <div id="console-note" class="small note">
    {#if task.notice}
      <p class={task.notice.tone} role="alert"><Text text={task.notice.text} /></p>
    {:else}
      <ConsolePreview {connection} {text} {input} {isHeldBack} onaccept={edit} />
    {/if}
  </div>
</div>

<style>
  .console {
    display: grid;
    flex: none;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 3px 8px;
    padding: 4px 14px 3px;
    border-top: 1px solid var(--line);
  }
  label {
    padding-top: 2px;
  }
  textarea {
    field-sizing: content;
    max-height: calc(4lh + 6px);
    padding: 3px 4px;
    border: none;
    border-radius: 4px;
    background: none;
    resize: none;
    scrollbar-width: thin;
  }
  textarea::placeholder {
    color: var(--dim);
  }
  .note {
    grid-column: 2;
    padding-left: 4px;
  }
  .bad {
    color: var(--bad);
  }
  .busy {
    color: var(--busy);
  }
</style>
