<!-- @component One of the user's profiles, and what can be done with it. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { fragmentFor } from '../../files/profiles/link.ts';
  import { profileProblem, type Profile } from '../../files/profiles/profile.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import { vlcdOf } from '../../planning/target.ts';
  import { download } from '../browser/download.ts';
  import { reading } from '../browser/user-files.ts';
  import ConfirmButton from '../controls/ConfirmButton.svelte';
  import Text from '../controls/Text.svelte';
  import type { TaskNotice } from '../state/running-task.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import {
    freeName,
    downloadProfile,
    storeProfile,
    type SavedProfile,
  } from '../storage/saved-profiles.ts';

  interface Props {
    entry: SavedProfile;
    /** Runs a change of the saved profiles, and reports on it. */
    act: (work: () => TaskNotice | undefined | Promise<TaskNotice>) => void;
    onopen: (profile: Profile) => void;
  }
  const { entry, act, onopen }: Props = $props();
  const { key, profile } = $derived(entry);
  const isOpen = $derived(workspace.workbench.openProfile.key === key);

  const problem = $derived(profile && profileProblem(profile));

  const linkTo = (profile: Profile): string =>
    new URL(resolve('/profiles/') + fragmentFor(profile), location.href).href;

  let showsLink = $state(false);
  const link = $derived(showsLink && profile ? reading(() => linkTo(profile)).value : undefined);

  function rename(profile: Profile, input: HTMLInputElement): undefined {
    const name = input.value.trim() || profile.name;
    input.value = name;
    workspace.workbench.rename(entry, name);
  }

  async function share(profile: Profile): Promise<TaskNotice> {
    const text = linkTo(profile);
    showsLink = true;
    const isCopied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    return {
      tone: 'good',
      text: `${isCopied ? 'The link is copied.' : 'Copy the link.'} It holds the whole profile.`,
    };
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
      onconfirm={() => act(() => void workspace.workbench.delete(key))}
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
