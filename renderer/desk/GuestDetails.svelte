<script lang="ts">
  import { untrack } from 'svelte'
  import type { DeskGuest } from '../../shared/desk.ts'
  import Field from '../ui/Field.svelte'
  import Form from '../ui/Form.svelte'
  import Labelled from '../ui/Labelled.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import type { Desk } from './desk.svelte.ts'
  import GuestFields from './GuestFields.svelte'

  const { desk, guest }: { desk: Desk; guest: DeskGuest } = $props()

  const { id, name, email = '', tier = '', barcode = '', note = '' } = untrack(() => guest)
  let saved = { name, email, tier, barcode, note }
  let draft = $state({ ...saved })

  /** Sends only what was edited, so that a note does not overwrite what another desk has corrected. */
  async function save(): Promise<void> {
    const now = { ...draft }
    const { note, ...details } = now
    if (JSON.stringify({ ...now, note: saved.note }) !== JSON.stringify(saved)) await desk.edit(id, details)
    if (note !== saved.note) await desk.setNote(id, note)
    saved = now
  }
</script>

<Form submitLabel={m.common_save()} successText={m.common_saved()} onsubmit={save}>
  <Labelled label={m.desk_note()} hint={m.desk_note_hint()}>
    {#snippet children(ties)}
      <textarea class="control" rows="2" maxlength={1000} bind:value={draft.note} {...ties}></textarea>
    {/snippet}
  </Labelled>
  <!-- A credential brings its own name and tier each time. -->
  {#if !desk.forCredentials}
    <GuestFields {desk} bind:guest={draft} />
    <Field label={m.desk_barcode()} bind:value={draft.barcode} maxlength={1000} autocapitalize="none" />
  {/if}
</Form>

<style>
  textarea {
    padding-block: 0.5rem;
    resize: vertical;
  }
</style>
