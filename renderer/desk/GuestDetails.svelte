<script lang="ts">
  import { untrack } from 'svelte'
  import type { DeskGuest } from '../../shared/door/desk.ts'
  import { Edit } from '../ui/edit.ts'
  import Field from '../ui/Field.svelte'
  import Form from '../ui/Form.svelte'
  import Labelled from '../ui/Labelled.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import type { Desk } from './desk.svelte.ts'
  import GuestFields from './GuestFields.svelte'

  const { desk, guest }: { desk: Desk; guest: DeskGuest } = $props()

  const { id } = untrack(() => guest)

  function fieldsOf({
    name,
    email = '',
    tier = '',
    barcode = '',
    note = '',
  }: DeskGuest): Record<'name' | 'email' | 'tier' | 'barcode' | 'note', string> {
    return { name, email, tier, barcode, note }
  }

  let draft = $state(untrack(() => fieldsOf(guest)))
  const edit = new Edit(() => draft)

  async function save(): Promise<void> {
    await edit.save(async ({ note, ...details }) => {
      if (Object.keys(details).length > 0) await desk.edit(id, details)
      if (note !== undefined) await desk.setNote(id, note)
    })
    follow(guest)
  }

  /** What another desk changes shows up here, unless this one is in the middle of an edit. */
  function follow(stored: DeskGuest): void {
    if (edit.isBegun) return
    draft = fieldsOf(stored)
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
      <textarea class="control" rows="2" maxlength={1000} bind:value={draft.note} {...ties}></textarea>
    {/snippet}
  </Labelled>
  <!-- A credential brings its own name and tier each time. -->
  {#if desk.hasPasses}
    <GuestFields {desk} bind:guest={draft} />
    <Field
      label={m.desk_barcode()}
      name="barcode"
      bind:value={draft.barcode}
      maxlength={1000}
      autocapitalize="none"
    />
  {/if}
</Form>

<style>
  textarea {
    padding-block: 0.5rem;
    resize: vertical;
  }
</style>
