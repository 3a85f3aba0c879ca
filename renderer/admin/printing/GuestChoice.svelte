<script lang="ts">
  import { onMount } from 'svelte'
  import type { Items } from '../../../shared/fields.ts'
  import type { Pass } from '../../../shared/passes.ts'
  import { PASSES_PER_FILE } from '../../../shared/print.ts'
  import Field from '../../ui/Field.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'

  const NEWEST = 1000

  let { eventId, chosen = $bindable() }: { eventId: string; chosen: string[] } = $props()

  const passes = new Resource(() => staff.get<Items<Pass>>(`/v1/events/${eventId}/passes?limit=${NEWEST}`))
  let search = $state('')

  const matches = ({ name, status }: Pass): boolean =>
    status !== 'revoked' && name.toLowerCase().includes(search.trim().toLowerCase())

  function toggle(id: string): void {
    chosen = chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id]
  }

  onMount(() => void passes.refresh())
</script>

<Field
  type="search"
  label={m.print_find()}
  hint={m.print_find_hint({ newest: NEWEST, most: PASSES_PER_FILE })}
  bind:value={search}
/>
<Loaded resource={passes}>
  {#snippet children({ items })}
    <div>
      {#each items.filter(matches) as { id, name } (id)}
        {@const checked = chosen.includes(id)}
        <label>
          <input
            type="checkbox"
            {checked}
            disabled={!checked && chosen.length >= PASSES_PER_FILE}
            onchange={() => toggle(id)}
          />
          <bdi>{name}</bdi>
        </label>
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
