<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { onMount } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { readCatalogue } from '../parts/query/catalogue.ts'
  import CredentialDoorForm from './CredentialDoorForm.svelte'
  import DoorCard from './DoorCard.svelte'
  import DoorPage from './DoorPage.svelte'

  const resource = new Resource(readCatalogue)
  /** `apiKey` is known only for a door that was just made. */
  let open = $state.raw<{ id: string; apiKey?: string }>()
  let editing = $state(false)

  async function show(door?: typeof open): Promise<void> {
    await resource.refresh()
    open = door
    editing = false
    scrollTo(0, 0)
  }

  function edit(): void {
    open &&= { id: open.id }
    editing = true
  }

  onMount(() => void resource.refresh())
</script>

<Loaded {resource}>
  {#snippet children(catalogue)}
    {@const door = catalogue.doors.find(({ id }) => id === open?.id)}
    {#if editing}
      <CredentialDoorForm {catalogue} {door} onsaved={show} oncancel={() => show(open)} />
    {:else if door}
      <DoorPage {catalogue} {door} firstKey={open?.apiKey} onedit={edit} onclose={() => show()} />
    {:else}
      <p>{m.doors_lead()}</p>
      <div>
        <Button variant="primary" onclick={edit}><Plus size={18} aria-hidden="true" />{m.doors_new()}</Button>
      </div>
      {#each catalogue.doors as door (door.id)}
        <DoorCard {catalogue} {door}>
          <Button onclick={() => show({ id: door.id })}>{m.doors_manage()}</Button>
        </DoorCard>
      {:else}
        <Notice>{m.doors_none()}</Notice>
      {/each}
    {/if}
  {/snippet}
</Loaded>
