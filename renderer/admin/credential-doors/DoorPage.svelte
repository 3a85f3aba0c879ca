<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left'
  import { isAgeDoor } from '../../../shared/door/age-query.ts'
  import Button from '../../ui/Button.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import More from '../../ui/More.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { ListedDoor } from '../../ui/doors.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import NoIdIssuer from '../parts/door/NoIdIssuer.svelte'
  import type { Catalogue } from '../parts/query/catalogue.ts'
  import DoorCard from './DoorCard.svelte'
  import LoginCard from './LoginCard.svelte'
  import ShutOut from '../parts/query/ShutOut.svelte'
  import TrialCard from './TrialCard.svelte'

  interface Props {
    catalogue: Catalogue
    door: ListedDoor
    firstKey?: string
    onedit: () => void
    onclose: () => Promise<void>
  }

  const { catalogue, door, firstKey, onedit, onclose }: Props = $props()
  const isFirst = $derived(door.event.lockId === door.id)

  async function remove(): Promise<void> {
    await staff.call('DELETE /v1/locks/:id', { id: door.id })
    await onclose()
  }
</script>

<div {@attach (row) => row.querySelector('button')?.focus()}>
  <Button onclick={onclose}><ArrowLeft size={18} aria-hidden="true" />{m.doors_all()}</Button>
</div>
<DoorCard {catalogue} {door}><Button onclick={onedit}>{m.admin_door_settings()}</Button></DoorCard>
{#if isAgeDoor(door)}<NoIdIssuer />{:else if door.notDerived}<ShutOut notDerived={door.notDerived} />{/if}
<TrialCard {catalogue} lockId={door.id} lifetime={door.challengeLifetime} />
<More label="{m.rules_advanced()}: {m.doors_login()}">
  <LoginCard {door} {firstKey} publicUrl={catalogue.venue.publicUrl} />
</More>
{#if door.hasGuestBook || !isFirst}
  <div>
    <ConfirmButton
      label={m.doors_remove()}
      title={m.rules_remove_door_title({ name: door.name })}
      text={isFirst ? m.doors_remove_text() : m.rules_remove_door_text()}
      onconfirm={remove}
    />
  </div>
{/if}
