<script lang="ts">
  import type { Facts } from '../../files/profiles/facts.ts';
  import Text from './Text.svelte';

  const { facts }: { facts: Facts } = $props();
</script>

<dl class="fields">
  {#each Object.entries(facts) as [name, value] (name)}
    <div>
      <dt class="small dim"><Text text={name} /></dt>
      <dd><Text text={value} /></dd>
    </div>
  {/each}
</dl>
