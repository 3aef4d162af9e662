<script lang="ts">
  import Decode from '$lib/ui/decode/Decode.svelte';
</script>

<Decode />
