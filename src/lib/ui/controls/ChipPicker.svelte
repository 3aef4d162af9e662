<!-- @component A list of the chips that narrows as one types: a name, a marking, a size or an address. -->
<script lang="ts">
  import { chipNamed } from '../../chips/registry.ts';
  import { searchChips } from '../../chips/search.ts';
  import type { Chip } from '../../model/chip.ts';
  import Labelled from './Labelled.svelte';

  const { chip, onchange }: { chip: Chip; onchange: (chip: Chip) => void } = $props();
  const listId = $props.id();

  /** `undefined` until something is typed. */
  let query = $state<string>();
  let isOpen = $state(false);
  let activeIndex = $state(0);
  /** Text that named no chip when the field was left. */
  let unknown = $state<string>();
  const found = $derived(searchChips(query ?? ''));
  const active = $derived(isOpen ? found[activeIndex] : undefined);

  function open(): void {
    if (!isOpen) activeIndex = Math.max(0, found.indexOf(chip));
    isOpen = true;
  }

  function close(choice?: Chip): void {
    query = unknown = undefined;
    isOpen = false;
    if (choice && choice !== chip) onchange(choice);
  }

  function search(text: string): void {
    query = text;
    unknown = undefined;
    activeIndex = 0;
    isOpen = true;
  }

  /** Leaving the field takes the typed text only if it can mean one chip. */
  function leave(): void {
    const typed = query?.trim();
    const choice = typed ? (chipNamed(typed) ?? (found.length === 1 ? found[0] : undefined)) : chip;
    close(choice);
    if (!choice) unknown = typed;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      const step = event.key === 'ArrowDown' ? 1 : -1;
      if (isOpen) activeIndex = Math.max(0, Math.min(found.length - 1, activeIndex + step));
      else open();
    } else if (isOpen && event.key === 'Enter') {
      if (active) close(active);
    } else if (isOpen && event.key === 'Escape') {
      close();
    } else {
      return;
    }
    event.preventDefault();
  }

  function onclick({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    if (query === undefined) currentTarget.select();
    open();
  }

  const scrollIntoView = (row: HTMLElement): void => row.scrollIntoView({ block: 'nearest' });
</script>

<Labelled
  label="Chip"
  hint={chip.summary}
  problem={unknown &&
    `"${unknown}" does not match exactly one chip. The ${chip.id} stays selected.`}
>
  {#snippet control(attributes)}
    <div class="picker">
      <input
        {...attributes}
        type="text"
        role="combobox"
        autocomplete="off"
        spellcheck="false"
        aria-autocomplete="list"
        aria-controls={listId}
        aria-expanded={isOpen}
        aria-activedescendant={active && `${listId}-${active.id}`}
        value={query ?? chip.id}
        oninput={({ currentTarget }) => search(currentTarget.value)}
        onblur={leave}
        {onclick}
        {onkeydown}
      />
      <!-- The focus stays in the field, which takes the keys for the list. -->
      <div
        class="popup"
        role="presentation"
        hidden={!isOpen}
        onmousedown={(it) => it.preventDefault()}
      >
        <p class="small dim" aria-live="polite">
          {found.length === 0 ? 'No chip matches.' : ''} Type a name, a marking, a size or an address.
        </p>
        <ul id={listId} role="listbox" aria-label="Chips" tabindex="-1">
          {#each isOpen ? found : [] as option (option.id)}
            <!-- svelte-ignore a11y_click_events_have_key_events -->
            <li
              id="{listId}-{option.id}"
              role="option"
              aria-selected={option === active}
              onclick={() => close(option)}
              {@attach option === active && scrollIntoView}
            >
              <strong>{option.id}</strong>
              <span class="small dim">{option.summary}</span>
              {#if option.caveat}<span class="small dim">less certain</span>{/if}
            </li>
          {/each}
        </ul>
      </div>
    </div>
  {/snippet}
</Labelled>

<style>
  .picker {
    position: relative;
    display: grid;
  }
  input {
    min-width: 0;
    padding-right: 22px;
  }
  .picker::after {
    content: '';
    position: absolute;
    top: 10px;
    right: 8px;
    width: 5px;
    height: 5px;
    border: solid currentColor;
    border-width: 0 2px 2px 0;
    rotate: 45deg;
    pointer-events: none;
  }
  .popup {
    position: absolute;
    top: calc(100% + 4px);
    z-index: 5;
    width: min(390px, 80vw);
    border: 1px solid var(--edge);
    border-radius: 6px;
    background: var(--panel);
    box-shadow: 0 6px 20px rgb(0 0 0 / 0.2);
  }
  p {
    padding: 6px 10px;
  }
  ul {
    max-height: 300px;
    overflow-y: auto;
  }
  li {
    display: grid;
    grid-template-columns: 80px 1fr auto;
    gap: 8px;
    align-items: baseline;
    padding: 4px 10px;
    cursor: pointer;
  }
  li:hover {
    background: var(--sunken);
  }
  li[aria-selected='true'] {
    background: var(--accent-wash);
    box-shadow: inset 3px 0 var(--accent);
  }
</style>
