<!--
  @component Saves the open profile soon after a change, and tells the user if that failed or made a
  copy.
-->
<script lang="ts">
  import Notice from '../controls/Notice.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import { downloadProfile } from '../storage/saved-profiles.ts';

  const PAUSE_MS = 300;

  const { openProfile } = $derived(workspace);
  const settings = $derived(workspace.connection?.view.settings);

  $effect(() => {
    void [settings, openProfile?.glass, openProfile?.content];
    const timer = setTimeout(() => workspace.save(), PAUSE_MS);
    return () => clearTimeout(timer);
  });

  const exportProfile = (): void => workspace.profile && downloadProfile(workspace.profile);
</script>

<svelte:window onpagehide={() => workspace.save()} />

{#if openProfile?.notice}
  <div>
    <Notice tone="busy" text={openProfile.notice}>
      <button onclick={exportProfile}>Export the profile</button>
      <button onclick={() => openProfile.dismissNotice()}>Dismiss</button>
    </Notice>
  </div>
{/if}

<style>
  div {
    margin-bottom: 12px;
  }
</style>
