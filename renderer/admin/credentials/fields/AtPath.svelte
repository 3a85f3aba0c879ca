<!-- A labelled control, with what the last save said of its path. -->
<script lang="ts">
  import type { Snippet } from 'svelte'
  import Labelled from '../../../ui/Labelled.svelte'
  import type { Draft } from '../draft.svelte.ts'

  interface Props {
    draft: Draft
    path: string
    label: string
    hint?: string
    control: Snippet<[{ id: string; name: string; 'aria-describedby'?: string; 'aria-invalid': boolean }]>
  }

  const { draft, path, label, hint, control }: Props = $props()
  const problem = $derived(draft.problemAt(path))
</script>

<div class={{ problem }}>
  <Labelled {label} hint={problem ?? hint}>
    {#snippet children(ties)}{@render control({
        ...ties,
        name: path,
        'aria-invalid': Boolean(problem),
      })}{/snippet}
  </Labelled>
</div>

<style>
  div {
    min-width: 0;
  }
  .problem {
    --ink-soft: var(--deny);
    --line-strong: var(--deny);
  }
</style>
