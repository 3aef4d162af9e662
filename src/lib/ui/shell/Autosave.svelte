<!-- @component Saves the open profile soon after a change, and says if that did not go as usual. -->
<script lang="ts">
  import Notice from '../controls/Notice.svelte';
  import { saveProfile } from '../storage/saved-profiles.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const PAUSE_MS = 300;

  const { draft } = $derived(workspace);
  const settings = $derived(workspace.connection?.view.settings);

  $effect(() => {
    void [settings, draft?.glass, draft?.content];
    const timer = setTimeout(() => workspace.save(), PAUSE_MS);
    return () => clearTimeout(timer);
  });

  const exportProfile = (): void => workspace.profile && saveProfile(workspace.profile);
</script>

<svelte:window onpagehide={() => workspace.save()} />

{#if draft?.notice}
  <div>
    <Notice tone="busy" text={draft.notice}>
      <button onclick={exportProfile}>Export the profile</button>
      <button onclick={() => (draft.notice = undefined)}>Dismiss</button>
    </Notice>
  </div>
{/if}

<style>
  div {
    margin-bottom: 12px;
  }
</style>
