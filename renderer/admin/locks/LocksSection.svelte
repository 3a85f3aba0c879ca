<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { onMount } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { readCatalogue } from '../parts/query/catalogue.ts'
  import CredentialLockForm from './CredentialLockForm.svelte'
  import LockCard from './LockCard.svelte'
  import LockPage from './LockPage.svelte'

  const resource = new Resource(readCatalogue)
  /** `apiKey` is known only for a door that was just made. */
  let open = $state.raw<{ id: string; apiKey?: string }>()
  let editing = $state(false)

  async function show(lock?: typeof open): Promise<void> {
    await resource.refresh()
    open = lock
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
    {@const door = catalogue.doors.find(({ lock }) => lock.id === open?.id)}
    {#if editing}
      <CredentialLockForm {catalogue} {door} onsaved={show} oncancel={() => show(open)} />
    {:else if door}
      <LockPage {catalogue} {door} firstKey={open?.apiKey} onedit={edit} onclose={() => show()} />
    {:else}
      <p>{m.locks_lead()}</p>
      <div>
        <Button variant="primary" onclick={edit}><Plus size={18} aria-hidden="true" />{m.locks_new()}</Button>
      </div>
      {#each catalogue.doors as door (door.lock.id)}
        <LockCard {catalogue} {door}>
          <Button onclick={() => show({ id: door.lock.id })}>{m.locks_manage()}</Button>
        </LockCard>
      {:else}
        <Notice>{m.locks_none()}</Notice>
      {/each}
    {/if}
  {/snippet}
</Loaded>
