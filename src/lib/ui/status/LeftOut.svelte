<!-- @component Says when a field that was written by hand could not become a setting. -->
<script lang="ts">
  import Notice from '../controls/Notice.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
</script>

{#if connection.view.leftOut}<Notice tone="busy" text={connection.view.leftOut} />{/if}
