<!-- @component A button for something that cannot be undone. Its first press only asks. -->
<script lang="ts">
  import { oneAct } from './one-act.ts';

  interface Props {
    label: string;
    /** The label while it waits for the second press. */
    confirmation: string;
    /** False if nothing would be lost, so that one press is enough. */
    asks?: boolean;
    disabled?: boolean;
    onconfirm: () => void;
  }
  const { label, confirmation, asks = true, disabled = false, onconfirm }: Props = $props();

  let isAsking = $state(false);

  function press(): void {
    isAsking = asks && !isAsking;
    if (!isAsking) onconfirm();
  }
</script>

<button
  type="button"
  class:danger={isAsking}
  {disabled}
  onclick={press}
  onblur={() => (isAsking = false)}
  {@attach oneAct}
>
  {isAsking ? confirmation : label}
</button>
