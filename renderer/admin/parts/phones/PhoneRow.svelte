<script lang="ts">
  import Smartphone from '@lucide/svelte/icons/smartphone'
  import type { Phone } from '../../../../shared/door/phones.ts'
  import Badge from '../../../ui/Badge.svelte'
  import Button from '../../../ui/Button.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import Row from '../../../ui/Row.svelte'
  import { staff } from '../../../ui/session.svelte.ts'
  import { clockTime, localTimeZone } from '../../../ui/time.ts'

  const { phone, onreview }: { phone: Phone; onreview: () => void } = $props()
  const { name, lockName, signedIn, inContact, lastContact, holds, held } = $derived(phone)

  const details = $derived([
    m.phones_last_contact({ time: clockTime(lastContact, localTimeZone()) }),
    holds > 0 ? m.phones_holds({ count: holds }) : inContact ? m.phones_holds_nothing() : m.phones_may_hold(),
    held > 0 && m.phones_held({ count: held }),
  ])
</script>

<Row icon={Smartphone} {name} role={lockName || m.phones_removed_door()} {details}>
  {#if !signedIn}
    <Badge tone="error">{m.phones_signed_out()}</Badge>
  {:else if inContact}
    <Badge tone="success">{m.phones_in_contact()}</Badge>
  {:else}
    <Badge tone="warning">{m.phones_no_contact()}</Badge>
  {/if}
  {#if held > 0 && staff.can('staff:manage')}
    <Button variant="primary" onclick={onreview}>{m.phones_review()}</Button>
  {/if}
</Row>
