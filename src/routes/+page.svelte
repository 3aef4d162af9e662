<script lang="ts">
  import ConnectForm from '$lib/ui/connect/ConnectForm.svelte';
  import Welcome from '$lib/ui/connect/Welcome.svelte';
  import Wiring from '$lib/ui/connect/Wiring.svelte';
  import { workspace } from '$lib/ui/state/workspace.svelte.ts';
</script>

<svelte:head><title>Connect · cogbench</title></svelte:head>

{#if workspace.welcomed}
  <div class="stack">
    <ConnectForm />
    {#if workspace.connection}<div class="card"><Wiring form={workspace.form} /></div>{/if}
  </div>
{:else}
  <Welcome />
{/if}
