<script lang="ts">
  import { PATTERNS } from '../../glass/patterns.ts';
  import { edited } from '../../glass/picture.ts';
  import { typeset } from '../../glass/typeset.ts';
  import Labelled from '../controls/Labelled.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
  const { layout, frame } = $derived(connection.glassState);

  let problem = $state<string>();
  /** All that is typed in one visit to the box is undone together. */
  let typing = Symbol();

  /** Draws the text on the glass, and leaves icons and bars as they are. */
  function show(text: string): void {
    const set = typeset(layout, text);
    problem = set.problem;
    if (connection.compose(edited(connection.content ?? PATTERNS['all-off'], frame, set), typing))
      connection.glassState.update({ text });
  }
</script>

<Labelled label="Text" {problem}>
  {#snippet control(attributes)}
    <textarea
      {...attributes}
      rows="2"
      placeholder="Type here"
      data-draws
      onfocus={() => (typing = Symbol())}
      bind:value={() => connection.glassState.work.text, show}></textarea>
  {/snippet}
</Labelled>
