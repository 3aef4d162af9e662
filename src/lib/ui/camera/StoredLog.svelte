<!-- @component The open module's log of inspected units, while nothing is connected. -->
<script lang="ts">
  import { workspace } from '../state/workspace.svelte.ts';
  import { InspectionRecords } from './inspection-records.svelte.ts';
  import InspectionLog from './InspectionLog.svelte';

  const key = $derived(workspace.workbench.historyKey);
  const records = $derived(new InspectionRecords(() => key));
</script>

<InspectionLog {records} />
