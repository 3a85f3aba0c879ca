<script lang="ts">
  import type { DeskGuest } from '../../../shared/door/desk.ts'
  import Button from '../../ui/Button.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import WatchForm from '../../ui/watch/WatchForm.svelte'
  import type { Desk } from '../desk.svelte.ts'
  import { followMatches } from './guest-matches.svelte.ts'

  const { desk, guest }: { desk: Desk; guest: DeskGuest } = $props()

  const matches = followMatches(() => guest)
  let adding = $state(false)

  async function added(): Promise<void> {
    await desk.changed(guest.id)
    adding = false
  }
</script>

{#if matches.value?.some(({ namesake }) => !namesake)}
  <Notice>{m.watch_stays()}</Notice>
{:else}
  <Button onclick={() => (adding = true)}>{m.watch_add()}</Button>
{/if}
<Dialog bind:open={adding} title={m.watch_add()}>
  <WatchForm entry={{ name: guest.name, email: guest.email }} onsaved={added} />
</Dialog>
