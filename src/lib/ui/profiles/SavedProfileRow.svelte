<!-- @component One of the user's profiles, and what can be done with it. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { fragmentFor } from '../../files/profiles/link.ts';
  import { profileProblem, type Profile } from '../../files/profiles/profile.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import { vlcdOf } from '../../planning/target.ts';
  import { download } from '../browser/download.ts';
  import ConfirmButton from '../controls/ConfirmButton.svelte';
  import Text from '../controls/Text.svelte';
  import type { TaskNotice } from '../state/running-task.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { drop } from '../storage/local-storage.ts';
  import {
    freeName,
    downloadProfile,
    storeProfile,
    type SavedProfile,
  } from '../storage/saved-profiles.ts';
  import { dropHistories } from '../storage/stored-history.ts';
  import { dropInspections } from '../storage/stored-inspection.ts';
  import { forgetReportNotes } from '../storage/stored-report-notes.ts';

  interface Props {
    entry: SavedProfile;
    /** Runs a change of the saved profiles, and reports on it. */
    act: (work: () => TaskNotice | undefined | Promise<TaskNotice>) => void;
    onopen: (profile: Profile) => void;
  }
  const { entry, act, onopen }: Props = $props();
  const { key, profile } = $derived(entry);
  const isOpen = $derived(workspace.openProfile?.key === key);

  const problem = $derived(profile && profileProblem(profile));

  let link = $state<string>();

  function rename(profile: Profile, input: HTMLInputElement): undefined {
    const name = input.value.trim() || profile.name;
    input.value = name;
    if (!isOpen || !workspace.openProfile) return void storeProfile({ ...profile, name }, key);
    workspace.openProfile.rename(name);
    workspace.openProfile.save({ ...profile, name });
  }

  async function share(profile: Profile): Promise<TaskNotice> {
    link = new URL(resolve('/profiles/') + fragmentFor(profile), location.href).href;
    const isCopied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    return {
      tone: 'good',
      text: `${isCopied ? 'The link is copied.' : 'Copy the link.'} It holds the whole profile.`,
    };
  }

  function remove(): undefined {
    if (isOpen) workspace.closeProfile();
    drop(key);
    forgetReportNotes(key);
    void dropHistories(key);
    void dropInspections(key);
  }
</script>

<li class="row">
  {#if profile}
    <input
      type="text"
      aria-label="Name"
      maxlength="200"
      value={profile.name}
      onchange={({ currentTarget }) => act(() => rename(profile, currentTarget))}
    />
    <span class="dim">
      {profile.chip.id}, {formatVolts(vlcdOf(profile.chip, profile.setup, profile.settings))}
    </span>
  {:else}
    <span class="problem">{entry.problem}</span>
  {/if}
  <div class="row push">
    {#if profile}
      <button disabled={isOpen} aria-pressed={isOpen} onclick={() => onopen(profile)}>
        {isOpen ? 'In use' : 'Open'}
      </button>
      <button
        onclick={() => act(() => void storeProfile({ ...profile, name: freeName(profile.name) }))}
      >
        Duplicate
      </button>
      <button onclick={() => act(() => share(profile))}>Link</button>
    {/if}
    <button
      onclick={() =>
        profile
          ? downloadProfile(profile)
          : download('profile.json', entry.text, 'application/json')}
    >
      Export
    </button>
    <ConfirmButton
      label="Delete"
      confirmation="Confirm delete"
      disabled={isOpen && workspace.connection !== undefined}
      onconfirm={() => act(remove)}
    />
  </div>
  {#if problem}
    <p class="small problem whole">
      <Text text="This profile must be corrected before it can run. {problem}" />
    </p>
  {/if}
  {#if link}
    <input
      class="whole"
      type="text"
      aria-label="Link to the profile"
      readonly
      value={link}
      onfocus={(event) => event.currentTarget.select()}
    />
  {/if}
</li>

<style>
  li {
    padding-block: 8px;
    border-top: 1px solid var(--line);
  }
  input {
    flex: 1 1 90px;
    width: 90px;
  }
  li div {
    gap: 4px;
  }
  li :global(button) {
    padding-inline: 8px;
  }
  .whole {
    flex-basis: 100%;
  }
  .problem {
    color: var(--bad);
  }
</style>
