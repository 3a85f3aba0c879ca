<script lang="ts">
  import { onDestroy } from 'svelte'
  import type { Pass } from '../../../shared/passes/passes.ts'
  import { PASSES_PER_FILE } from '../../../shared/tickets/print.ts'
  import Field from '../../ui/Field.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'

  const SHOWN = 100

  let { eventId, chosen = $bindable() }: { eventId: string; chosen: string[] } = $props()

  let search = $state('')
  /** Those chosen here stay in sight whatever is searched next. */
  let kept = $state.raw<Pass[]>([])
  const passes = new Resource(() =>
    staff.call('GET /v1/events/:id/guests', { id: eventId, query: { limit: SHOWN, q: search } }),
  )

  /** An erased guest has no name. */
  function listed(found: Pass[]): Pass[] {
    const others = kept.filter(({ id }) => !found.some((pass) => pass.id === id))
    return [...found.filter(({ name, status }) => name && status !== 'revoked'), ...others]
  }

  function toggle(pass: Pass): void {
    kept = chosen.includes(pass.id) ? kept.filter(({ id }) => id !== pass.id) : [...kept, pass]
    chosen = kept.map(({ id }) => id)
  }

  // Reading `search` inside makes this run again on each key.
  $effect(() => void passes.refresh())
  onDestroy(() => (chosen = []))
</script>

<Field
  type="search"
  label={m.print_find()}
  hint={m.print_find_hint({ chosen: chosen.length, most: PASSES_PER_FILE })}
  maxlength={200}
  bind:value={search}
/>
<Loaded resource={passes}>
  {#snippet children({ items })}
    <div>
      {#each listed(items) as pass (pass.id)}
        {@const checked = chosen.includes(pass.id)}
        <label>
          <input
            type="checkbox"
            {checked}
            disabled={!checked && chosen.length >= PASSES_PER_FILE}
            onchange={() => toggle(pass)}
          />
          <bdi>{pass.name}</bdi>
        </label>
      {:else}
        <p role="status">{m.print_find_nobody()}</p>
      {/each}
    </div>
  {/snippet}
</Loaded>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(13rem, 1fr));
    max-height: 16rem;
    overflow-y: auto;
  }
  label {
    display: flex;
    gap: 0.5rem;
    align-items: center;
    padding: 0.4rem;
    overflow-wrap: anywhere;
  }
  input {
    accent-color: var(--brand);
  }
</style>
