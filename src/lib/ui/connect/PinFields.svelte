<!-- @component Which MicroPython board it is, and which of its pins carries each signal. -->
<script lang="ts">
  import { BOARDS, type PinSignal } from '../../adapters/micropython/boards.ts';
  import { boardOf, onBoard, ROLE_NAMES, rolesOn } from '../../adapters/micropython/pins.ts';
  import { boardPinProblems } from '../../session/preflight.ts';
  import Labelled from '../controls/Labelled.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { withPins, type Form } from './form.ts';

  let { form = $bindable(), disabled }: { form: Form; disabled: boolean } = $props();
  const { pinChoice, setup } = $derived(form);
  const problems = $derived(boardPinProblems(form.adapter, form));
  const [problem] = $derived(Object.values(problems));
  const noteId = $props.id();

  function setPin(role: PinSignal, text: string): void {
    form = withPins(form, { ...pinChoice, pins: { ...pinChoice.pins, [role]: text } });
  }
</script>

<fieldset class="card stack" {disabled} aria-labelledby="pins">
  <div class="row">
    <h2 id="pins">Board and pins</h2>
    <span class="small dim push">
      Needs <a href="https://micropython.org/download/" target="_blank" rel="noreferrer">
        MicroPython
      </a> 1.14 or later. Without it, a Pico has no serial port.
    </span>
  </div>
  <div class="pins">
    <SelectField
      label="Board"
      options={BOARDS.map((board) => [board, board.name] as const)}
      value={boardOf(pinChoice)}
      onchange={(board) => (form = withPins(form, onBoard(pinChoice, board)))}
    />
    {#each rolesOn(setup.bus) as role (role)}
      <Labelled label={ROLE_NAMES[role]}>
        {#snippet control({ id })}
          <input
            {id}
            type="text"
            autocomplete="off"
            spellcheck="false"
            aria-describedby={noteId}
            aria-invalid={role in problems}
            bind:value={() => pinChoice.pins[role] ?? '', (text) => setPin(role, text)}
          />
        {/snippet}
      </Labelled>
    {/each}
  </div>
  <p id={noteId} class="small" class:dim={!problem} class:problem>
    {problem ??
      'Enter GPIO numbers, not header positions. RST and PD are driven as outputs, unless you leave them empty.'}
  </p>
</fieldset>

<style>
  fieldset {
    min-width: 0;
    margin: 0;
    gap: 8px;
  }
  .pins {
    display: grid;
    grid-template-columns: 150px repeat(auto-fill, minmax(60px, 1fr));
    gap: 8px 12px;
  }
  .problem {
    color: var(--bad);
  }
</style>
