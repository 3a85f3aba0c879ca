<script lang="ts">
  import Form from '../../ui/Form.svelte'
  import { detailsOf, draftOf, refuseDoubleLabels } from '../../ui/guest/draft.ts'
  import GuestExtras from '../../ui/guest/GuestExtras.svelte'
  import GuestFields from '../../ui/guest/GuestFields.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'

  const { eventId, onadded }: { eventId: string; onadded: (name: string) => void } = $props()
  let draft = $state(draftOf({}))

  async function add(): Promise<void> {
    refuseDoubleLabels(draft)
    const { id, name } = await staff.call('POST /v1/events/:id/passes', {
      id: eventId,
      body: detailsOf(draft),
    })
    // The pass exists either way, and the table shows whether its mail has gone.
    await staff.call('POST /v1/passes/:id/mail/on-issue', { id }).catch(() => undefined)
    onadded(name)
  }
</script>

<Form submitLabel={m.table_add()} onsubmit={add}>
  <GuestFields {eventId} bind:draft />
  <GuestExtras {eventId} bind:draft />
</Form>
