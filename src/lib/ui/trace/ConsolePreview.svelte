<!-- @component What the console's text would do, or what is wrong with it. -->
<script lang="ts">
  import { previewScript } from '../../console/commands.ts';
  import type { ConsoleInput } from '../../console/input.ts';
  import type { ScriptError } from '../../console/pirate.ts';
  import Text from '../controls/Text.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';

  interface Props {
    connection: AppConnection;
    text: string;
    input: ConsoleInput;
    isHeldBack: boolean;
    onaccept: (suggestion: string) => void;
  }
  const { connection, text, input, isHeldBack, onaccept }: Props = $props();
  const { bench, view } = $derived(connection);

  const SHOWN_FINDINGS = 2;

  const { decoded, findings } = $derived(
    previewScript(
      bench.chip,
      view.conditions,
      view.state,
      input.kind === 'script' ? input.script : [],
    ),
  );
  const refusal = $derived(findings.find(({ severity }) => severity === 'harmful'));
  const warnings = $derived([...new Set(findings.map(({ message }) => message))]);

  const culpritOf = ({ position, length }: ScriptError): string =>
    text.slice(position, position + Math.min(length, 24));

  function placeOf({ position }: ScriptError): string {
    const lines = text.slice(0, position).split('\n');
    const column = (lines.at(-1)?.length ?? 0) + 1;
    return text.includes('\n') ? `Line ${lines.length}, column ${column}` : `Column ${column}`;
  }
</script>

{#snippet offer(suggestion: string | undefined)}
  {#if suggestion}
    <button onclick={() => onaccept(suggestion)}>
      {#if suggestion.includes('\n')}Correct the lines{:else}Use <code>{suggestion}</code>{/if}
    </button>
  {/if}
{/snippet}

{#if input.kind === 'help'}
  <p class="dim">Press Enter for help.</p>
{:else if input.kind === 'mistake'}
  {@const { error, suggestion } = input}
  <!-- A line is incomplete for as long as it is being typed, so it is not red until Enter. -->
  {#key isHeldBack}
    <p class={isHeldBack ? 'bad' : 'dim'} role={isHeldBack ? 'alert' : undefined}>
      {#if isHeldBack}Not sent.{/if}
      {placeOf(error)}, at <mark>{culpritOf(error)}</mark>: {error.message}
      {#if isHeldBack && !suggestion}Type help for examples.{/if}
      {@render offer(suggestion)}
    </p>
  {/key}
{:else}
  {@const { doubt } = input}
  {#if doubt}
    {#key isHeldBack}
      <p class="busy" role={isHeldBack ? 'alert' : undefined}>
        {#if isHeldBack}<strong>Not sent.</strong>{/if}
        {doubt.message}
        {@render offer(doubt.suggestion)}
        {#if isHeldBack && !refusal}Or press Enter again to send it as typed.{/if}
      </p>
    {/key}
  {/if}
  <p class="decoded">{doubt && decoded.length > 0 ? 'As typed: ' : ''}{decoded.join(' · ')}</p>
  {#if refusal}
    <!-- The suggestion has already said what is wrong with the address, and more helpfully. -->
    {#if !doubt || refusal.rule !== 'other-address'}
      <p class="bad">Will be refused: <Text text={refusal.message} /></p>
    {/if}
  {:else}
    {#each warnings.slice(0, SHOWN_FINDINGS) as message (message)}
      <p class="busy">Warning: <Text text={message} /></p>
    {/each}
    {#if warnings.length > SHOWN_FINDINGS}
      <p class="busy">More warnings: {warnings.length - SHOWN_FINDINGS}</p>
    {/if}
  {/if}
{/if}

<style>
  .decoded {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
  mark {
    font-family: var(--mono);
    color: inherit;
    text-decoration: underline wavy;
    background: none;
  }
  button {
    max-width: 100%;
    height: 24px;
    margin: 2px 4px;
    padding: 0 9px;
    overflow: hidden;
    border-color: var(--accent);
    color: var(--accent);
    text-overflow: ellipsis;
    vertical-align: middle;
  }
  .bad {
    color: var(--bad);
  }
  .busy {
    color: var(--busy);
  }
</style>
