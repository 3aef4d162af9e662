<script lang="ts">
  import { PATTERNS } from '../../glass/patterns.ts';
  import { edited } from '../../glass/picture.ts';
  import { typeset } from '../../glass/typeset.ts';
  import Labelled from '../controls/Labelled.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
  const { layout, frame } = $derived(connection.glassState);

  let problem = $state<string>();

  /** Draws the text on the glass, and leaves icons and bars as they are. */
  function show(text: string): void {
    const set = typeset(layout, text);
    problem = set.problem;
    if (connection.compose(edited(connection.content ?? PATTERNS['all-off'], frame, set)))
      connection.glassState.update({ text });
  }
</script>

<Labelled label="Text" {problem}>
  {#snippet control(attributes)}
    <textarea
      {...attributes}
      rows="2"
      placeholder="Type here"
      bind:value={() => connection.glassState.work.text, show}></textarea>
  {/snippet}
</Labelled>
