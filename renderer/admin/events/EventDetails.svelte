<script lang="ts">
  import Button from '../../ui/Button.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { EventPartProps } from '../section.ts'
  import EventForm from './EventForm.svelte'

  const { event, onchanged }: EventPartProps = $props()
  let editing = $state(false)

  async function finish(): Promise<void> {
    await onchanged()
    editing = false
  }
</script>

<div><Button onclick={() => (editing = true)}>{m.admin_edit_event()}</Button></div>
<Dialog bind:open={editing} title={m.admin_edit_event()}><EventForm {event} onsaved={finish} /></Dialog>
