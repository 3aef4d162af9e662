<!-- @component A button that opens the file chooser. -->
<script lang="ts">
  const { label, onfile }: { label: string; onfile: (file: File) => void } = $props();

  let input = $state<HTMLInputElement>();

  function take({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const [file] = currentTarget.files ?? [];
    // Clear the input, so that the same file can be chosen again after an edit.
    currentTarget.value = '';
    if (file) onfile(file);
  }
</script>

<button onclick={() => input?.click()}>{label}</button>
<input bind:this={input} type="file" hidden onchange={take} />
