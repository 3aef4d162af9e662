<!-- @component Which channel of a raw capture is taken for each line of the bus. -->
<script lang="ts">
  import {
    CHANNEL_ROLES,
    NO_CHANNEL,
    type Overrules,
    type ChannelRole,
  } from '../../decoding/guesses.ts';
  import SelectField from '../controls/SelectField.svelte';

  interface Props {
    channels: readonly string[];
    guesses: Overrules;
    choices: Overrules;
    onchange: (changes: Overrules) => void;
  }
  const { channels, guesses, choices, onchange }: Props = $props();
  const roles = $derived(
    (Object.keys(CHANNEL_ROLES) as ChannelRole[]).filter((role) => guesses[role]),
  );

  /** A line that was given the same channel gives it up, and is guessed again. */
  function choose(role: ChannelRole, channel: string | undefined): void {
    const displaced = roles.filter((other) => channel !== NO_CHANNEL && choices[other] === channel);
    onchange({ ...Object.fromEntries(displaced.map((it) => [it, undefined])), [role]: channel });
  }
</script>

{#each roles as role (role)}
  {@const { line, isOptional } = CHANNEL_ROLES[role]}
  <SelectField
    label="{line} channel"
    hint={choices[role] === undefined ? 'Guessed' : undefined}
    options={[
      ...channels.map((name) => [name, name] as const),
      ...(isOptional ? [[NO_CHANNEL, 'Not recorded'] as const] : []),
    ]}
    value={guesses[role]}
    onchange={(channel) => choose(role, channel)}
  />
{/each}
