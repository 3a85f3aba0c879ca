<script lang="ts">
  import { onMount } from 'svelte'
  import type { Phone } from '../../../../shared/door/phones.ts'
  import Card from '../../../ui/Card.svelte'
  import Dialog from '../../../ui/Dialog.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import { Resource } from '../../../ui/resource.svelte.ts'
  import { staff } from '../../../ui/session.svelte.ts'
  import HeldDeeds from './HeldDeeds.svelte'
  import PhoneRow from './PhoneRow.svelte'

  const POLL_MS = 3000

  const phones = new Resource(() => staff.call('GET /v1/phones'))
  const items = $derived(phones.value?.items.toSorted((a, b) => a.name.localeCompare(b.name)) ?? [])
  let reviewed = $state<Phone>()
  let isReviewing = $state(false)

  function review(phone: Phone): void {
    reviewed = phone
    isReviewing = true
  }

  function onsettled(held: number): void {
    isReviewing = held > 0
    void phones.refresh()
  }

  onMount(() => phones.poll(POLL_MS))
</script>

{#if items.length > 0}
  <Card title={m.phones_title()}>
    {#each items as phone (phone.id)}<PhoneRow {phone} onreview={() => review(phone)} />{/each}
  </Card>
{/if}
<Dialog bind:open={isReviewing} title={m.phones_held_title({ name: reviewed?.name ?? '' })}>
  {#if isReviewing && reviewed}<HeldDeeds phoneId={reviewed.id} {onsettled} />{/if}
</Dialog>
