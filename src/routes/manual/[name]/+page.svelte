<script lang="ts">
  import Article from '$lib/ui/manual/Article.svelte';
  import type { PageProps } from './$types';

  const { data }: PageProps = $props();
</script>

<Article html={data.html} headings={data.headings} />
