<script lang="ts">
  import { differences, profileFacts } from '../../files/profiles/facts.ts';
  import { layoutOf, type Profile } from '../../files/profiles/profile.ts';
  import Differences from '../controls/Differences.svelte';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import GlassView from '../glass-view/GlassView.svelte';
  import { haveSamePicture, pictureGrid } from './picture-grid.ts';

  const { own, examples }: { own: readonly Profile[]; examples: readonly Profile[] } = $props();
  const all = $derived([...own, ...examples]);
  const options = $derived([
    [-1, 'Choose…'] as const,
    ...all.map(
      ({ name }, index) => [index, name, index < own.length ? 'Yours' : 'Examples'] as const,
    ),
  ]);

  let first = $state(-1);
  let second = $state(-1);
  const left = $derived(all[first]);
  const right = $derived(all[second]);
</script>

<Section title="Compare">
  <div class="fields">
    <SelectField label="First profile" {options} value={first} onchange={(it) => (first = it)} />
    <SelectField label="Second profile" {options} value={second} onchange={(it) => (second = it)} />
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
