<!--
  @component Warns about backlight outputs while a glass's wiring is unknown: one of their pins may
  go to the glass.
-->
<script lang="ts">
  import { outputNames } from '../../model/backlight.ts';
  import Notice from '../controls/Notice.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
  const names = $derived(outputNames(connection.form.chip, connection.view.settings.fields));
</script>

{#if names}
  <Notice
    tone="busy"
    text="Some pins are backlight outputs ({names}), so mapping cannot light them. If one is wired to the glass, it applies DC, which damages the glass. If you are not sure of a pin, make it a segment on the Backlight page."
  />
{/if}
