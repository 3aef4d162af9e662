<script lang="ts">
  import Welcome from '$lib/ui/connect/Welcome.svelte';
  import Wiring from '$lib/ui/connect/Wiring.svelte';
  import Notice from '$lib/ui/controls/Notice.svelte';
  import { workspace } from '$lib/ui/state/workspace.svelte.ts';
</script>

{#if workspace.workbench.welcomed}
  <div class="stack">
    <!-- The first screen does not need the form, so it is loaded only now. -->
    {#await import('$lib/ui/connect/ConnectForm.svelte') then { default: ConnectForm }}
      <ConnectForm />
    {:catch}
      <Notice tone="bad" text="This page could not be loaded. Check the network, and reload it." />
    {/await}
    {#if workspace.connection}<div class="card"><Wiring form={workspace.form} /></div>{/if}
  </div>
{:else}
  <Welcome />
{/if}
