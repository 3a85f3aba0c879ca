<script lang="ts">
  import { untrack } from 'svelte'
  import type { DeskGuest } from '../../shared/door/desk.ts'
  import type { GuestHost } from '../../shared/hosts/hosts.ts'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { Resource } from '../ui/resource.svelte.ts'
  import { staff } from '../ui/session.svelte.ts'
  import { clockTime } from '../ui/time.ts'
  import type { Desk } from './desk.svelte.ts'

  const WHILE_WAITING_MS = 2000
  const TONES = {
    expected: 'info',
    mailing: 'info',
    showing: 'info',
    mailed: 'success',
    seen: 'success',
    no_mail_server: 'warning',
    refused: 'warning',
    missed: 'warning',
  } as const satisfies Record<GuestHost['state'], string>

  const { desk, guest }: { desk: Desk; guest: DeskGuest } = $props()

  const told = new Resource(() =>
    staff.call('GET /v1/events/:id/hosts/:passId', { id: desk.eventId, passId: guest.id }),
  )
  const { host, state: standing, at }: Partial<GuestHost> = $derived(told.value ?? {})

  // The card reads its guest again after each change.
  $effect(() => {
    if (guest.id) untrack(() => void told.refresh())
  })
  $effect(() => {
    if (standing === 'mailing' || standing === 'showing') return untrack(() => told.poll(WHILE_WAITING_MS))
  })
</script>

{#if host && standing}
  <Notice tone={TONES[standing]}>
    {m[`hosts_state_${standing}`]({ host, time: at ? clockTime(at, desk.timeZone) : '' })}
  </Notice>
{/if}
