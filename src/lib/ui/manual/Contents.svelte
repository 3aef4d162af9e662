<script lang="ts">
  import { resolve } from '$app/paths';
  import { version } from '../../../../package.json';
  import Section from '../controls/Section.svelte';
  import { CHAPTERS } from './contents.ts';
  import { ENTRIES } from './pages.ts';
</script>

<div class="stack">
  <div class="row">
    <h1>Manual</h1>
    <span class="dim">for cogbench {version}</span>
  </div>
  <div class="chapters">
    {#each Object.entries(CHAPTERS) as [chapter, names] (chapter)}
      <Section title={chapter}>
        <ul>
          {#each names.flatMap( (name) => ENTRIES.filter((it) => it.name === name) ) as { name, title } (name)}
            <li>
              <a href={resolve('/manual/[name]', { name })}>
                {name === 'readme' ? 'Overview' : title}
              </a>
            </li>
          {/each}
        </ul>
      </Section>
    {/each}
  </div>
</div>

<style>
  .chapters {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
    gap: 12px;
    max-width: 1100px;
  }
  li {
    padding-block: 3px;
  }
</style>
