<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left'
  import Button from '../../ui/Button.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { EventDoor } from '../../ui/scanner/door-choice.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import type { Catalogue } from '../parts/query/catalogue.ts'
  import LockCard from './LockCard.svelte'
  import LoginCard from './LoginCard.svelte'
  import ShutOut from '../parts/query/ShutOut.svelte'
  import TrialCard from './TrialCard.svelte'

  interface Props {
    catalogue: Catalogue
    door: EventDoor
    firstKey?: string
    onedit: () => void
    onclose: () => Promise<void>
  }

  const { catalogue, door, firstKey, onedit, onclose }: Props = $props()
  const { event, lock } = $derived(door)
  const isFirst = $derived(event.lockId === lock.id)

  async function remove(): Promise<void> {
    await staff.delete(`/v1/locks/${lock.id}`)
    await onclose()
  }
</script>

<div {@attach (row) => row.querySelector('button')?.focus()}>
  <Button onclick={onclose}><ArrowLeft size={18} aria-hidden="true" />{m.locks_all()}</Button>
</div>
<LockCard {catalogue} {door}><Button onclick={onedit}>{m.admin_door_settings()}</Button></LockCard>
{#if lock.notDerived}<ShutOut notDerived={lock.notDerived} />{/if}
<TrialCard {catalogue} lockId={lock.id} lifetime={lock.challengeLifetime} />
<LoginCard {door} {firstKey} publicUrl={catalogue.venue.publicUrl} />
{#if event.forCredentials || !isFirst}
  <div>
    <ConfirmButton
      label={m.locks_remove()}
      title={m.rules_remove_door_title({ name: lock.name })}
      text={isFirst ? m.locks_remove_text() : m.rules_remove_door_text()}
      onconfirm={remove}
    />
  </div>
{/if}
