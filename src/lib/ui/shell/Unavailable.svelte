<!-- @component A page that the connected chip has no use for. -->
<script lang="ts">
  import Notice from '../controls/Notice.svelte';

  const { title, text }: { title: string; text: string } = $props();
</script>

<div class="stack">
  <h1>{title}</h1>
  <Notice tone="plain" {text} />
</div>
