<script lang="ts">
  import MoonStar from '@lucide/svelte/icons/moon-star'
  import { onMount } from 'svelte'
  import { whenOf } from '../../../shared/events/dates.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Empty from '../../ui/Empty.svelte'
  import GateTrouble from '../../ui/gates/GateTrouble.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { eventPath } from '../addresses.ts'
  import EventRow from '../parts/events/EventRow.svelte'
  import { readTonight } from '../parts/events/reading.ts'
  import LiveCount from '../parts/LiveCount.svelte'
  import Phones from '../parts/phones/Phones.svelte'
  import { route } from '../route.svelte.ts'
  import Checklist from './Checklist.svelte'
  import SourceTrouble from './SourceTrouble.svelte'

  const REFRESH_EVERY_MS = 15_000
  const MAX_ALSO_ON = 10

  const tonight = new Resource(async () => {
    const [event, { items }] = await Promise.all([
      readTonight(),
      staff.call('GET /v1/events', { query: { when: 'current', archived: 'false', limit: MAX_ALSO_ON } }),
    ])
    return {
      event,
      when: event ? whenOf(event, Date.now()) : 'past',
      alsoOn: items.filter(({ id }) => id !== event?.id),
    }
  })

  onMount(() => tonight.poll(REFRESH_EVERY_MS))
</script>

<GateTrouble />
<Loaded resource={tonight}>
  {#snippet children({ event, when, alsoOn })}
    {@const isPlanned = when !== 'past'}
    <Card title={when === 'upcoming' ? m.admin_when_upcoming() : undefined}>
      {#if event}
        <EventRow {event}>
          <Button onclick={() => route.go(eventPath(event.id))}>{m.tonight_open_event()}</Button>
        </EventRow>
      {/if}
      {#if !isPlanned}
        <Empty icon={MoonStar} text={m.tonight_nothing()} />
        <Button variant="primary" onclick={() => route.go('/admin/events?new')}>{m.admin_new_event()}</Button>
      {/if}
    </Card>
    {#each event && isPlanned ? [event, ...alsoOn] : alsoOn as one (one.id)}<SourceTrouble
        event={one}
      />{/each}
    {#if event}
      {#key event.id}
        {#if isPlanned}<Checklist {event} />{/if}
        <LiveCount eventId={event.id} />
      {/key}
    {/if}
    <Phones />
    {#if alsoOn.length > 0}
      <Card title={m.tonight_also_on()}>
        {#each alsoOn as other (other.id)}<EventRow event={other} />{/each}
      </Card>
    {/if}
  {/snippet}
</Loaded>
