<script lang="ts">
  import { differences, profileFacts } from '../../files/profiles/facts.ts';
  import { layoutOf, type Profile } from '../../files/profiles/profile.ts';
  import Differences from '../controls/Differences.svelte';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import GlassView from '../glass-view/GlassView.svelte';
  import type { SavedProfile } from '../storage/saved-profiles.ts';
  import { haveSamePicture, pictureGrid } from './picture-grid.ts';

  const { entries, examples }: { entries: readonly SavedProfile[]; examples: readonly Profile[] } =
    $props();
  const all = $derived([
    ...entries.flatMap(({ key, profile }) => (profile ? { key, profile, group: 'Yours' } : [])),
    ...examples.map((profile, index) => ({ key: `example ${index}`, profile, group: 'Examples' })),
  ]);
  const options = $derived([
    ['', 'Choose…'] as const,
    ...all.map(({ key, profile, group }) => [key, profile.name, group] as const),
  ]);

  /** Keys, because a profile's place in the list changes when another is added or deleted. */
  let first = $state('');
  let second = $state('');
  const left = $derived(all.find(({ key }) => key === first)?.profile);
  const right = $derived(all.find(({ key }) => key === second)?.profile);
</script>

<Section title="Compare">
  <div class="fields">
    <SelectField
      label="First profile"
      {options}
      value={left ? first : ''}
      onchange={(it) => (first = it)}
    />
    <SelectField
      label="Second profile"
      {options}
      value={right ? second : ''}
      onchange={(it) => (second = it)}
    />
  </div>
  {#if left && right}
    <Differences
      differences={differences(profileFacts(left), profileFacts(right))}
      left={left.name}
      right={right.name}
    />
    {#if !haveSamePicture(left, right)}
      <div class="pictures">
        {#each [left, right] as profile, index (index)}
          <figure class="stack">
            <figcaption class="small dim">
              {profile.content.length > 0 ? 'Picture of' : 'No picture in'}
              {profile.name}
            </figcaption>
            <GlassView
              layout={layoutOf(profile)}
              grid={pictureGrid(profile)}
              rest={profile.glass.rest ?? 'white'}
            />
          </figure>
        {/each}
      </div>
    {/if}
  {/if}
</Section>

<style>
  .pictures {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 380px), 1fr));
    gap: 8px 12px;
  }
  figure {
    gap: 2px;
    max-width: 430px;
    overflow-wrap: anywhere;
  }
</style>
