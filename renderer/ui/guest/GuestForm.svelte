<script lang="ts">
  import { untrack } from 'svelte'
  import type { Pass } from '../../../shared/passes/passes.ts'
  import { type Changes, Edit } from '../edit.ts'
  import Field from '../Field.svelte'
  import Form from '../Form.svelte'
  import Labelled from '../Labelled.svelte'
  import { m } from '../paraglide/messages.js'
  import { staff } from '../session.svelte.ts'
  import { detailsOf, draftOf, type GuestDetails, mergedLists, refuseDoubleLabels } from './draft.ts'
  import GuestExtras from './GuestExtras.svelte'
  import GuestFields from './GuestFields.svelte'

  interface Props {
    guest: Pass & { note?: string }
    /** A credential brings its own name and tier each time. */
    noteOnly?: boolean
    /** Reads the guest again, or closes the form. */
    onsaved: () => unknown
  }

  const { guest, noteOnly = false, onsaved }: Props = $props()

  const { id, eventId } = untrack(() => guest)
  let draft = $state(untrack(() => draftOf(guest)))
  let note = $state(untrack(() => guest.note ?? ''))
  let listsBefore = untrack(() => guest.lists ?? [])
  const edit = new Edit(() => ({ ...detailsOf(draft), note }))

  async function patch({ lists, fields, ...texts }: Changes<GuestDetails, 'fields'>): Promise<void> {
    const stored = lists && (await staff.call('GET /v1/passes/:id', { id }))
    const changed = Object.entries(fields ?? {})
    const body = {
      ...texts,
      lists: lists && mergedLists(listsBefore, lists, stored?.lists ?? []),
      // A label that was taken away can read as a member of every object, such as `constructor`.
      fields:
        fields &&
        Object.fromEntries(changed.map(([label, text]) => [label, typeof text === 'string' ? text : ''])),
    }
    await staff.call('PATCH /v1/passes/:id', { id, body })
    listsBefore = lists ?? listsBefore
  }

  async function save(): Promise<void> {
    refuseDoubleLabels(draft)
    await edit.save(
      async ({ note: text, ...details }) => {
        if (Object.keys(details).length > 0) await patch(details)
        if (text !== undefined) await staff.call('PUT /v1/passes/:id/note', { id, body: { text } })
      },
      ['fields'],
    )
    if (!edit.isBegun) draft = draftOf(detailsOf(draft))
    await onsaved()
  }

  /** What another desk changes shows up here, unless this one is in the middle of an edit. */
  function follow(stored: Props['guest']): void {
    if (edit.isBegun || draft.newFields.length > 0) return
    draft = draftOf(stored)
    note = stored.note ?? ''
    listsBefore = stored.lists ?? []
    edit.restart()
  }

  $effect(() => {
    const stored = guest
    untrack(() => follow(stored))
  })
</script>

<Form submitLabel={m.common_save()} successText={m.common_saved()} onsubmit={save}>
  <Labelled label={m.desk_note()} hint={m.desk_note_hint()}>
    {#snippet children(ties)}
      <textarea class="control" rows="2" maxlength={1000} bind:value={note} {...ties}></textarea>
    {/snippet}
  </Labelled>
  {#if !noteOnly}
    <GuestFields {eventId} bind:draft />
    <Field
      label={m.desk_barcode()}
      name="barcode"
      bind:value={draft.barcode}
      maxlength={1000}
      autocapitalize="none"
    />
    <GuestExtras {eventId} bind:draft />
  {/if}
</Form>

<style>
  textarea {
    padding-block: 0.5rem;
    resize: vertical;
  }
</style>
