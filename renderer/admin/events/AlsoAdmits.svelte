<script lang="ts">
  import { untrack } from 'svelte'
  import Chips from '../../ui/Chips.svelte'
  import Field from '../../ui/Field.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { readEventsById } from '../parts/events/reading.ts'
  import { nameAndDate } from '../parts/events/wording.ts'

  const SUGGESTED = 6

  let { eventId, chosen = $bindable() }: { eventId?: string; chosen: string[] } = $props()
  let search = $state('')

  // A season pass has no date, so those events are offered first.
  const offered = new Resource(async () => {
    const q = search.trim()
    const [kept, { items }] = await Promise.all([
      readEventsById(untrack(() => [...chosen])),
      staff.call('GET /v1/events', {
        query: { ...(q ? { q } : { when: 'undated' }), archived: 'false', limit: SUGGESTED },
      }),
    ])
    return [...kept, ...items.filter(({ id }) => id !== eventId && !kept.some((one) => one.id === id))]
  })

  $effect(() => void offered.refresh())
</script>

<Loaded resource={offered}>
  {#snippet children(events)}
    <Chips
      label={m.admin_also_admits()}
      hint={m.admin_also_admits_hint()}
      options={events.map((event) => ({ value: event.id, label: nameAndDate(event) }))}
      bind:chosen
    />
  {/snippet}
</Loaded>
<Field
  label={m.admin_find_event()}
  type="search"
  maxlength={200}
  bind:value={search}
  onkeydown={(press) => press.key === 'Enter' && press.preventDefault()}
/>
