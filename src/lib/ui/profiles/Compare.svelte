<script lang="ts">
  import { differences, profileFacts } from '../../files/profiles/facts.ts';
  import type { Profile } from '../../files/profiles/profile.ts';
  import Differences from '../controls/Differences.svelte';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';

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
    <SelectField label="This profile" {options} value={first} onchange={(it) => (first = it)} />
    <SelectField label="With that one" {options} value={second} onchange={(it) => (second = it)} />
  </div>
  {#if left && right}
    <Differences
      differences={differences(profileFacts(left), profileFacts(right))}
      left={left.name}
      right={right.name}
    />
  {/if}
</Section>
