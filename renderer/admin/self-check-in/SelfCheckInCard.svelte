<script lang="ts">
  import { onMount } from 'svelte'
  import Card from '../../ui/Card.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import type { EventPartProps } from '../section.ts'
  import SelfCheckInForm from './SelfCheckInForm.svelte'

  const { event }: EventPartProps = $props()

  const known = new Resource(async () => {
    const [saved, fields] = await Promise.all([
      staff.call('GET /v1/events/:id/self-check-in', { id: event.id }),
      staff.call('GET /v1/events/:id/fields', { id: event.id }),
    ])
    return { saved, labels: fields.items.map(({ label }) => label) }
  })

  onMount(() => void known.refresh())
</script>

<Card title={m.selfsetup_title()}>
  <Loaded resource={known}>
    {#snippet children({ saved, labels })}<SelfCheckInForm {event} {saved} {labels} />{/snippet}
  </Loaded>
</Card>
