<!-- A list of like things, each in a frame of its own. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import type { Snippet } from 'svelte'
  import Button from '../../../ui/Button.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import type { Draft } from '../draft.svelte.ts'

  interface Props {
    draft: Draft
    path: string
    addLabel: string
    /** Gets the path of one item. */
    item: Snippet<[string]>
  }

  const { draft, path, addLabel, item }: Props = $props()
</script>

{#each draft.list(path).keys() as index (index)}
  <div class="item">
    {@render item(`${path}.${index}`)}
    <div>
      <Button variant="quiet" onclick={() => draft.remove(path, index)}>{m.configurations_remove()}</Button>
    </div>
  </div>
{/each}
<div>
  <Button onclick={() => draft.add(path, {})}><Plus size={18} aria-hidden="true" />{addLabel}</Button>
</div>

<style>
  .item {
    display: grid;
    gap: 0.75rem;
    padding: 1rem 1rem 0.5rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
</style>
