<script lang="ts">
  import Monitor from '@lucide/svelte/icons/monitor'
  import Plug from '@lucide/svelte/icons/plug'
  import Tablet from '@lucide/svelte/icons/tablet'
  import User from '@lucide/svelte/icons/user'
  import type { SignedIn } from '../../../shared/access/staff.ts'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { clockTime, localTimeZone } from '../../ui/time.ts'
  import { roleLabel } from '../parts/staff-roles.ts'

  const ICONS = { staff: User, visitor: User, installer: User, device: Tablet, kiosk: Monitor, client: Plug }

  const { session, onchange }: { session: SignedIn; onchange: () => void } = $props()
  const name = $derived(session.ownScreen ? m.staff_own_screen() : session.name)
  const details = $derived([
    session.current && m.staff_this_browser(),
    session.kiosk && m.staff_at_kiosk({ kiosk: session.kiosk }),
    session.startedBy && m.staff_started_by({ name: session.startedBy }),
    session.browser,
    m.staff_since({ time: clockTime(session.since, localTimeZone()) }),
    !session.kiosk && m.staff_last_seen({ time: clockTime(session.lastSeen, localTimeZone()) }),
  ])
  const warning = $derived.by(() => {
    if (session.kiosk) return m.staff_sign_out_elsewhere_text({ kiosk: session.kiosk })
    return session.kind === 'kiosk' ? m.staff_sign_out_kiosk_text() : m.staff_sign_out_text()
  })
</script>

<Row icon={ICONS[session.kind]} {name} role={roleLabel(session.role)} {details}>
  {#if !session.current}
    <ConfirmButton
      label={m.staff_end_session()}
      title={m.staff_sign_out_title({ name })}
      text={warning}
      onconfirm={() => staff.call('DELETE /v1/sessions/:id', { id: session.id }).then(onchange)}
    />
  {/if}
</Row>
