<script lang="ts">
  import ShieldAlert from '@lucide/svelte/icons/shield-alert'
  import ShieldOff from '@lucide/svelte/icons/shield-off'
  import type { WatchEntry } from '../../../shared/watch-list/watch-list.ts'
  import Button from '../../ui/Button.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import WatchForm from '../../ui/watch/WatchForm.svelte'
  import { addedText, endText } from '../../ui/watch/wording.ts'

  const { entry, onchange }: { entry: WatchEntry; onchange: () => Promise<void> } = $props()
  const { id, name, email, note, ended } = $derived(entry)

  let editing = $state(false)

  async function saved(): Promise<void> {
    await onchange()
    editing = false
  }
</script>

<Row
  icon={ended ? ShieldOff : ShieldAlert}
  {name}
  role={endText(entry)}
  details={[note, email, addedText(entry)]}
>
  <Button onclick={() => (editing = true)}>{m.watch_edit()}</Button>
  <ConfirmButton
    label={m.watch_remove()}
    title={m.watch_remove_title({ name })}
    text={m.watch_remove_text()}
    onconfirm={() => staff.call('DELETE /v1/watchlist/:id', { id }).then(onchange)}
  />
</Row>

<Dialog bind:open={editing} title={name}><WatchForm {entry} onsaved={saved} /></Dialog>
