<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { onMount } from 'svelte'
  import type { Door } from '../../../shared/door/doors.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { route } from '../route.svelte.ts'
  import type { EventPartProps } from '../section.ts'
  import DoorForm from './DoorForm.svelte'
  import DoorRow from './DoorRow.svelte'

  const { event }: EventPartProps = $props()
  const stored = new Resource(() => staff.call('GET /v1/events/:id/locks', { id: event.id }))
  let form = $state.raw<{ door: Door; isNew: boolean; focus?: string }>()

  async function finish(): Promise<void> {
    await stored.refresh()
    form = undefined
  }

  // Tonight's checklist leads straight to one of the first door's rules.
  onMount(async () => {
    await stored.refresh()
    const door = stored.value?.items.find(({ id }) => id === event.lockId)
    const focus = route.query.get('edit')
    if (!door || !focus) return
    form = { door, isNew: false, focus }
    route.redirect(location.pathname)
  })
</script>

<Loaded resource={stored}>
  {#snippet children({ items: doors })}
    {@const first = doors.find(({ id }) => id === event.lockId)}
    {#if form}
      <DoorForm {event} {doors} {...form} onclose={finish} />
    {:else}
      <Card title={m.admin_tab_doors()}>
        {#snippet aside()}
          {#if first}
            <Button variant="primary" onclick={() => (form = { door: first, isNew: true })}>
              <Plus size={18} aria-hidden="true" />{m.rules_add_door()}
            </Button>
          {/if}
        {/snippet}
        {#each doors as door (door.id)}
          <DoorRow {door} onedit={() => (form = { door, isNew: false })} />
        {/each}
      </Card>
    {/if}
  {/snippet}
</Loaded>
