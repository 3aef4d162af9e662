<script lang="ts">
  import { afterNavigate, replaceState } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { tick } from 'svelte';
  import { exampleProfiles } from '../../files/profiles/examples.ts';
  import { parseProfile } from '../../files/profiles/file.ts';
  import { isProfileLink, profileIn } from '../../files/profiles/link.ts';
  import type { Profile } from '../../files/profiles/profile.ts';
  import { textOf } from '../browser/user-files.ts';
  import NewModuleButton from '../connect/NewModuleButton.svelte';
  import FileButton from '../controls/FileButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import { RunningTask, type TaskNotice } from '../state/running-task.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { savedProfiles, type SavedProfile } from '../storage/saved-profiles.ts';
  import Compare from './Compare.svelte';
  import Offer from './Offer.svelte';
  import SavedProfileRow from './SavedProfileRow.svelte';

  const examples = exampleProfiles();
  const task = new RunningTask();

  /**
   * Counts changes to the browser's storage, which is not reactive, so that the list is read again.
   */
  let changes = $state(0);
  const entries = $derived.by(() => {
    void [changes, workspace.workbench.openProfile.revision];
    return savedProfiles();
  });
  let offer = $state.raw<{ profile: Profile; entry?: SavedProfile | undefined }>();

  async function act(
    work: () => TaskNotice | undefined | Promise<TaskNotice | undefined>,
  ): Promise<void> {
    await task.run(async () => work());
    changes++;
  }

  function open(profile: Profile, entry?: SavedProfile): void {
    if (workspace.raisesLimit(profile)) offer = { profile, entry };
    else act(() => workspace.open(profile, entry));
  }

  async function followLink(): Promise<void> {
    const { hash } = location;
    if (!isProfileLink(hash)) return;
    await act(() => void (offer = { profile: profileIn(hash) }));
    // Remove the profile from the address, so that a reload does not offer it again.
    await tick();
    replaceState(resolve('/profiles/'), {});
  }
  afterNavigate(followLink);
</script>

<svelte:window onstorage={() => changes++} onhashchange={followLink} />

<div class="stack">
  <div class="row">
    <h1>Profiles</h1>
    <span class="push"></span>
    <NewModuleButton {task} />
    <FileButton
      label="Import a profile"
      onfile={(file) =>
        act(async () => void (offer = { profile: parseProfile(await textOf(file)) }))}
    />
  </div>
  {#if task.notice}<Notice {...task.notice} />{/if}
  {#if offer}
    {@const { profile, entry } = offer}
    <Offer
      {profile}
      onopen={() => act(() => workspace.open(profile, entry))}
      oncancel={() => (offer = undefined)}
    />
  {/if}

  <Section title="Yours">
    <p class="dim">
      A profile holds one module. This browser saves your changes to the open one as you work.
      Deleting a profile also deletes its history, checks, notes, good unit and inspection log.
    </p>
    {#if entries.length > 0}
      <ul>
        {#each entries as entry (entry.key)}
          <SavedProfileRow {entry} {act} onopen={(profile) => open(profile, entry)} />
        {/each}
      </ul>
    {/if}
  </Section>

  <Section title="Examples">
    <div class="row">
      {#each examples as example (example.name)}
        <button onclick={() => open(example)}>{example.chip.id}: {example.name}</button>
      {/each}
    </div>
  </Section>
  <Compare {entries} {examples} />
</div>
