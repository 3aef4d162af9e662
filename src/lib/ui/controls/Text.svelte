<!-- @component Plain text, in which V_LCD gets its subscript as in the data sheets. -->
<script lang="ts">
  const { text }: { text: string } = $props();
</script>

{#each text.split('V_LCD') as part, index (index)}{#if index > 0}V<sub>LCD</sub>{/if}{part}{/each}
