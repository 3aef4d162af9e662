<script lang="ts">
  import { resolve } from '$app/paths';
</script>

<p class="dim">
  With a webcam, cogbench finds the elements itself:
  <a href={resolve('/camera')}>map the glass by camera</a>.
</p>
