<!-- @component A profile that is about to be opened, with what it would do to the glass limit. -->
<script lang="ts">
  import { wiringFacts } from '../../files/profiles/facts.ts';
  import { profileProblem, type Profile } from '../../files/profiles/profile.ts';
  import { outputNames } from '../../model/backlight.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import { pictureWarnings } from '../../session/preflight.ts';
  import Facts from '../controls/Facts.svelte';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import { workspace } from '../state/workspace.svelte.ts';

  const {
    profile,
    onopen,
    oncancel,
  }: { profile: Profile; onopen: () => void; oncancel: () => void } = $props();
  const limit = $derived(workspace.formFor(profile).setup.maxVlcdVolts);
  const present = $derived(workspace.form.setup.maxVlcdVolts);
  const problem = $derived(profileProblem(profile));
  const outputPins = $derived(outputNames(profile.chip, profile.settings.fields));
</script>

<Section title="Open this profile?">
  {#snippet actions()}
    <button onclick={oncancel}>Cancel</button>
    <button class="primary" onclick={onopen}>Open it</button>
  {/snippet}
  <p><b>{profile.name}</b> <span class="dim">Opening sends nothing to a module.</span></p>
  {#if Number.isNaN(limit)}
    <Notice
      tone="plain"
      text="Placeholder limit: you will be asked for the V_LCD limit of your glass."
    />
  {:else if workspace.raisesLimit(profile)}
    <Notice
      tone="busy"
      text="It {Number.isNaN(present)
        ? 'sets the glass limit'
        : `raises the glass limit from ${formatVolts(present)}`} to {formatVolts(
        limit,
      )}. Check that against your glass."
    />
  {/if}
  {#if problem}
    <Notice tone="busy" text="This profile must be corrected before it can run. {problem}" />
  {/if}
  {#if outputPins}
    <Notice
      tone="busy"
      text="It uses {outputPins} as backlight outputs. Check that none of these pins is wired to the glass: DC damages it."
    />
  {/if}
  {#each pictureWarnings(profile) as text (text)}<Notice tone="busy" {text} />{/each}
  <Facts facts={wiringFacts(profile)} />
</Section>
