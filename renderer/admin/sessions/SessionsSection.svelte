<script lang="ts">
  import { onMount } from 'svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import OfferForm from './OfferForm.svelte'
  import SessionDetails from './SessionDetails.svelte'
  import SessionList from './SessionList.svelte'

  const known = new Resource(() => staff.call('GET /issuer-management/credentials'))
  let list = $state<{ show(): void }>()
  let id = $state('')
  let open = $state(false)

  function openSession(session: string): void {
    id = session
    setOpen(true)
  }

  function setOpen(now: boolean): void {
    open = now
    list?.show()
  }

  onMount(() => void known.refresh())
</script>

<Card title={m.sessions_new()}>
  <Loaded resource={known}>
    {#snippet children(configurations)}
      {#if configurations.length > 0}
        <OfferForm {configurations} onoffer={openSession} />
      {:else}
        <p>{m.sessions_no_configurations()}</p>
      {/if}
    {/snippet}
  </Loaded>
</Card>

<SessionList bind:this={list} onopen={openSession} />

<Dialog bind:open={() => open, setOpen} title={m.sessions_one()}>
  {#key id}
    <SessionDetails {id} ondelete={() => setOpen(false)} />
  {/key}
</Dialog>
