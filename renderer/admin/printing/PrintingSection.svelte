<script lang="ts">
  import { onMount } from 'svelte'
  import Card from '../../ui/Card.svelte'
  import { readEvents } from '../../ui/doors.ts'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import FailedBadges from '../../ui/print/FailedBadges.svelte'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import SettingsForm from './SettingsForm.svelte'
  import Sheets from './Sheets.svelte'

  const settings = new Resource(() => staff.call('GET /v1/printing'))
  const events = new Resource(() => readEvents(staff))
  let eventId = $derived(events.value?.items[0]?.id ?? '')

  onMount(() => {
    void settings.refresh()
    void events.refresh()
  })
</script>

<FailedBadges />
<Card title={m.print_settings()}>
  <Loaded resource={settings}>
    {#snippet children(saved)}<SettingsForm {saved} />{/snippet}
  </Loaded>
</Card>
<Card title={m.print_many()}>
  <Loaded resource={events}>
    {#snippet children({ items })}
      {#if eventId}
        {@const options = items.map(({ id, name }) => ({ value: id, label: name }))}
        <Select label={m.print_event()} bind:value={eventId} {options} />
        {#key eventId}<Sheets {eventId} />{/key}
      {:else}
        <Notice>{m.print_nothing()}</Notice>
      {/if}
    {/snippet}
  </Loaded>
</Card>
