<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { onMount } from 'svelte'
  import type { ManifestView } from '../../../shared/issuer/applications.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import { readEvents } from '../../ui/doors.ts'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import DecidedCard from './DecidedCard.svelte'
  import type { Template } from './draft.svelte.ts'
  import ManifestCard from './ManifestCard.svelte'
  import ManifestForm from './ManifestForm.svelte'

  const POLL_MS = 5000
  const TEMPLATES = ['press', 'crew'] as const
  const resource = new Resource(async () => {
    const manifests = await staff.call('GET /v1/manifests')
    const named = manifests.items.map(({ yields }) => ('eventId' in yields ? yields.eventId : undefined))
    return [manifests, await readEvents(staff, named)] as const
  })
  let editing = $state.raw<Template | ManifestView>()

  async function showAll(): Promise<void> {
    await resource.refresh()
    editing = undefined
    scrollTo(0, 0)
  }

  async function remove({ id }: ManifestView): Promise<void> {
    await staff.call('DELETE /v1/manifests/:id', { id })
    await showAll()
  }

  onMount(() => resource.poll(POLL_MS))
</script>

<Loaded {resource}>
  {#snippet children([manifests, { items: events }])}
    {#if editing}
      <ManifestForm from={editing} {events} onclose={showAll} />
    {:else}
      <p>{m.applications_lead()}</p>
      <ButtonRow>
        {#each TEMPLATES as template (template)}
          <Button variant="primary" onclick={() => (editing = template)}>
            <Plus size={18} aria-hidden="true" />{m[`applications_${template}_name`]()}
          </Button>
        {/each}
      </ButtonRow>
      {#each manifests.items as manifest (manifest.id)}
        <ManifestCard
          {manifest}
          {events}
          onedit={() => (editing = manifest)}
          onremove={() => remove(manifest)}
        />
      {/each}
      {#if staff.can('passes:manage')}<DecidedCard onerased={() => resource.refresh()} />{/if}
    {/if}
  {/snippet}
</Loaded>
