<!-- @component Plain text, with V_LCD set as the data sheets set it. -->
<script lang="ts">
  const { text }: { text: string } = $props();
</script>

{#each text.split('V_LCD') as part, index (index)}{#if index > 0}V<sub>LCD</sub>{/if}{part}{/each}
