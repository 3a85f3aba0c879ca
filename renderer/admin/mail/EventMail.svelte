<script lang="ts">
  import { onMount } from 'svelte'
  import type { EventMailing } from '../../../shared/tickets/mail.ts'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { readEvents } from '../../ui/doors.ts'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'

  const TIMEOUT_MS = 120_000

  const events = new Resource(() => readEvents(staff))
  const options = $derived(events.value?.items.map(({ id, name }) => ({ value: id, label: name })) ?? [])
  let eventId = $derived(options[0]?.value ?? '')
  const eventName = $derived(options.find(({ value }) => value === eventId)?.label ?? '')
  let preview = $state<EventMailing>({ queued: 0, withoutAddress: 0 })
  let open = $state(false)

  const mail = (dryRun: boolean): Promise<EventMailing> =>
    staff
      .call('POST /v1/events/:id/mail', {
        id: eventId,
        query: { dryRun: String(dryRun) },
        timeoutMs: TIMEOUT_MS,
      })
      .catch(translated('mail'))

  async function count(): Promise<void> {
    preview = await mail(true)
    open = true
  }

  async function send(): Promise<void> {
    await mail(false)
    open = false
  }

  onMount(() => void events.refresh())
</script>

{#if eventId}
  <Card title={m.mail_event()}>
    <Form submitLabel={m.mail_event_send()} onsubmit={count}>
      <Select label={m.mail_event_choice()} hint={m.mail_event_hint()} bind:value={eventId} {options} />
    </Form>
  </Card>
{/if}

<Dialog bind:open title={m.mail_event_confirm_title({ event: eventName })}>
  {#if preview.queued > 0}
    <Form submitLabel={m.mail_event_confirm()} onsubmit={send}><p>{m.mail_event_counts(preview)}</p></Form>
  {:else}
    <p>{m.mail_event_counts(preview)}</p>
  {/if}
</Dialog>
