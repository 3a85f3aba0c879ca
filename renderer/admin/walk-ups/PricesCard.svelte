<script lang="ts">
  import Card from '../../ui/Card.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import type { EventPartProps } from '../section.ts'
  import PricesForm from './PricesForm.svelte'

  const { event }: EventPartProps = $props()
  const list = new Resource(() => staff.call('GET /v1/events/:id/prices', { id: event.id }))

  void list.refresh()
</script>

<Card title={m.walkups_prices()}>
  <p>{m.walkups_prices_lead()}</p>
  <Loaded resource={list}>
    {#snippet children(saved)}<PricesForm eventId={event.id} {saved} />{/snippet}
  </Loaded>
</Card>

<style>
  p {
    color: var(--ink-soft);
  }
</style>
