<script lang="ts">
  import type { DeskGuest } from '../../shared/door/desk.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import ButtonRow from '../ui/ButtonRow.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import type { Desk } from './desk.svelte.ts'

  const { desk, guest }: { desk: Desk; guest: DeskGuest } = $props()

  const action = new Action()
  const isValid = $derived(guest.status === 'valid')
</script>

<p>{m.doors_hold_lead()}</p>
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
{#if guest.status !== 'revoked'}
  <ButtonRow>
    <Button onclick={() => action.run(() => desk.setStatus(guest.id, isValid ? 'suspended' : 'valid'))}>
      {isValid ? m.doors_hold() : m.doors_release()}
    </Button>
  </ButtonRow>
{/if}
