<script lang="ts">
  import { onMount } from 'svelte'
  import type { EventMailing } from '../../../shared/tickets/mail.ts'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Form from '../../ui/Form.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { route } from '../route.svelte.ts'
  import type { EventPartProps } from '../section.ts'

  const TIMEOUT_MS = 120_000
  const POLL_MS = 5000

  const { event }: EventPartProps = $props()

  const progress = new Resource(() => staff.call('GET /v1/events/:id/mail', { id: event.id }))
  let preview = $state<EventMailing>({ queued: 0, withoutAddress: 0 })
  let open = $state(false)

  const mail = (dryRun: boolean): Promise<EventMailing> =>
    staff
      .call('POST /v1/events/:id/mail', {
        id: event.id,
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
    await progress.refresh()
  }

  onMount(() => progress.poll(POLL_MS))
</script>

<Card title={m.mail_event()}>
  {#snippet aside()}
    {#if progress.value}
      <a href="/admin/mail" onclick={route.follow}>
        {progress.value.available ? m.mail_outbox() : m.mail_event_set_up()}
      </a>
    {/if}
  {/snippet}
  <Loaded resource={progress}>
    {#snippet children(counts)}
      {#if counts.available}
        <Form submitLabel={m.mail_event_send()} onsubmit={count}>
          <p>{m.mail_event_hint()}</p>
          <strong>{m.mail_event_progress(counts)}</strong>
        </Form>
      {:else}
        <p>{m.mail_event_no_server()}</p>
      {/if}
    {/snippet}
  </Loaded>
</Card>

<Dialog bind:open title={m.mail_event_confirm_title({ event: event.name })}>
  {#if preview.queued > 0}
    <Form submitLabel={m.mail_event_confirm()} onsubmit={send}><p>{m.mail_event_counts(preview)}</p></Form>
  {:else}
    <p>{m.mail_event_counts(preview)}</p>
  {/if}
</Dialog>
