<!--
  @component Saves the open profile, and says when that has failed or made a copy, when another tab
  has changed it, and when a new module has taken its place.
-->
<script lang="ts">
  import Notice from '../controls/Notice.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import { downloadProfile } from '../storage/saved-profiles.ts';
  import Predecessor from './Predecessor.svelte';

  /** Saving checks the whole profile, which is too slow for each move of a slider. */
  const PAUSE_MS = 300;

  const { workbench } = workspace;
  const { openProfile, predecessor } = $derived(workbench);

  $effect(() => {
    void openProfile.profile;
    const timer = setTimeout(() => workbench.saveProfile(), PAUSE_MS);
    return () => clearTimeout(timer);
  });

  const save = (): void => workbench.save();
  /** A profile must not change while the adapter is being opened with it. */
  const follow = (): void => void (workspace.task.busy || workbench.followStorage());
</script>

<!-- A field of the form counts once it is left, so that no half-typed number is saved. -->
<svelte:window
  onchange={save}
  onfocusout={() => setTimeout(save)}
  onclick={save}
  onpagehide={save}
  onstorage={follow}
/>

{#if openProfile.notice}
  <section aria-label="Saving the profile">
    <Notice tone="busy" text={openProfile.notice}>
      <button onclick={() => downloadProfile(openProfile.profile)}>Export the profile</button>
      <button onclick={() => openProfile.dismissNotice()}>Dismiss</button>
    </Notice>
  </section>
{/if}
{#if predecessor}<Predecessor {...predecessor} />{/if}

<style>
  section {
    margin: 10px 18px 0;
  }
  @media print {
    section {
      display: none;
    }
  }
</style>
