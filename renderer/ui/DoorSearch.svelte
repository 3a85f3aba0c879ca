<script lang="ts">
  import { untrack } from 'svelte'
  import Button from './Button.svelte'
  import { doorLabel, findDoors } from './doors.ts'
  import Field from './Field.svelte'
  import Loaded from './Loaded.svelte'
  import { m } from './paraglide/messages.js'
  import { Resource } from './resource.svelte.ts'
  import type { StoredSession } from './session.svelte.ts'

  const { session, onchoose }: { session: StoredSession; onchoose: (lockId: string) => void } = $props()

  let q = $state('')
  const found = new Resource(async () => ({ q, ...(await findDoors(session, { q })) }))

  $effect(() => {
    void q
    untrack(() => void found.refresh())
  })
</script>

<Loaded resource={found}>
  {#snippet children({ doors, more, q: asked })}
    {#if more || asked}
      <Field
        label={m.seasons_find_event()}
        hint={m.seasons_find_event_hint()}
        type="search"
        maxlength={200}
        bind:value={q}
      />
    {/if}
    <div>
      {#each doors as door (door.id)}
        <Button onclick={() => onchoose(door.id)}>{doorLabel(door)}</Button>
      {:else}
        <p>{asked ? m.seasons_none_found() : m.seasons_no_events()}</p>
      {/each}
    </div>
  {/snippet}
</Loaded>

<style>
  div {
    display: grid;
    gap: 0.5rem;
    overflow-wrap: anywhere;
  }
</style>
