<!--
  @component Shows why a change was refused. It floats over the page, so that it is visible at any
  scroll position.
-->
<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import Notice from '../controls/Notice.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();

  const dismiss = (): void => connection.dismissRefusal();
  afterNavigate(dismiss);
</script>

{#if connection.refusal}
  <section aria-label="Refusal">
    <Notice tone="bad" text="Refused, and nothing was sent. {connection.refusal}">
      <button onclick={dismiss}>Dismiss</button>
    </Notice>
  </section>
{/if}

<style>
  section {
    grid-area: main;
    align-self: end;
    z-index: 1;
    margin: 10px 28px;
    border: 1px solid var(--bad);
    border-radius: 9px;
    box-shadow: 0 4px 16px rgb(0 0 0 / 0.25);
  }
</style>
