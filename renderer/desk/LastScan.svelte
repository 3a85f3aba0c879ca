<script lang="ts">
  import X from '@lucide/svelte/icons/x'
  import Button from '../ui/Button.svelte'
  import Card from '../ui/Card.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import FieldList from '../ui/verdicts/FieldList.svelte'
  import { fieldsOf, guestName } from '../ui/verdicts/wording.ts'
  import type { Desk } from './desk.svelte.ts'
  import type { OpenGuest } from './open-guest.svelte.ts'
  import PartyList from '../ui/check-in/PartyList.svelte'

  const { desk, last }: { desk: Desk; last: OpenGuest } = $props()

  const { verdict, history } = $derived(last)
  const guest = $derived(history.value?.guest ?? verdict?.pass)
  const party = $derived((history.value ?? verdict)?.party)
</script>

<!-- The banner is gone in moments, and cannot be tapped. An erased guest has no name. -->
{#if verdict && guest?.name}
  <Card title={m.desk_last_guest({ name: guestName(guest) })}>
    {#snippet aside()}
      <Button variant="quiet" aria-label={m.desk_dismiss()} onclick={() => (desk.last = undefined)}>
        <X size={20} aria-hidden="true" />
      </Button>
    {/snippet}
    <FieldList facts={fieldsOf(verdict)} />
    {#if party}<PartyList {desk} {party} />{/if}
  </Card>
{/if}
