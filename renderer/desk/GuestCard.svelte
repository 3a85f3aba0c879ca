<script lang="ts">
  import X from '@lucide/svelte/icons/x'
  import { Tabs } from 'bits-ui'
  import type { GuestHistory } from '../../shared/door/desk.ts'
  import { isSecretLabel } from '../../shared/passes/fields.ts'
  import Button from '../ui/Button.svelte'
  import Card from '../ui/Card.svelte'
  import GuestForm from '../ui/guest/GuestForm.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { refundText } from '../ui/refunds.ts'
  import { staff } from '../ui/session.svelte.ts'
  import FieldList from '../ui/verdicts/FieldList.svelte'
  import { guestName } from '../ui/verdicts/wording.ts'
  import PassMedia from './PassMedia.svelte'
  import type { Desk } from './desk.svelte.ts'
  import DoorActions from './DoorActions.svelte'
  import EraseGuest from './EraseGuest.svelte'
  import GuestAnswers from './GuestAnswers.svelte'
  import GuestBadges from '../ui/check-in/GuestBadges.svelte'
  import GuestHost from './GuestHost.svelte'
  import History from './History.svelte'
  import HolderAccess from './HolderAccess.svelte'
  import type { OpenGuest } from './open-guest.svelte.ts'
  import PartyList from '../ui/check-in/PartyList.svelte'
  import PassStatusButtons from './PassStatusButtons.svelte'
  import AddToWatchList from './watch/AddToWatchList.svelte'
  import GuestWatch from './watch/GuestWatch.svelte'

  const TABS = ['history', 'pass', 'details'] as const

  const { desk, open, history }: { desk: Desk; open: OpenGuest; history: GuestHistory } = $props()

  const { guest, party } = $derived(history)
  const facts = $derived.by(() => {
    const all: [string, string][] = [
      [m.desk_fact_order(), guest.order ?? ''],
      [m.desk_lists(), guest.lists?.join(', ') ?? ''],
      ...Object.entries(guest.fields ?? {}).filter(([label]) => !isSecretLabel(label)),
    ]
    return all.filter(([, text]) => text)
  })

  function bringIntoView(element: Element): void {
    const { top } = element.getBoundingClientRect()
    if (top < 0 || top > innerHeight / 3) element.scrollIntoView()
  }
</script>

<div class="card" {@attach bringIntoView}>
  <Card title={guestName(guest)}>
    {#snippet aside()}
      <Button variant="quiet" aria-label={m.common_close()} onclick={() => desk.close()}>
        <X size={20} aria-hidden="true" />
      </Button>
    {/snippet}
    <p class="facts"><GuestBadges {desk} {guest} />{[guest.tier, guest.email].filter(Boolean).join(' · ')}</p>
    {#if !guest.name && !guest.walkUp}<Notice>{m.desk_erased_note()}</Notice>{/if}
    {#if guest.refund}<Notice tone="warning">{refundText(guest.refund, desk.timeZone)}</Notice>{/if}
    {#if guest.note}<p class="note">{guest.note}</p>{/if}
    <GuestWatch {desk} {guest} verdict={open.verdict} />
    {#if staff.can('door:scan')}<DoorActions {desk} {open} {guest} />{/if}
    <GuestHost {desk} {guest} />
    <FieldList {facts} />
    {#if party}<PartyList {desk} {party} />{/if}
    {#if history.answers?.length}<GuestAnswers {desk} answers={history.answers} />{/if}

    {#if staff.can('passes:manage') && guest.name}
      <Tabs.Root bind:value={open.tab}>
        <Tabs.List>
          {#each TABS as tab (tab)}<Tabs.Trigger value={tab}>
              {tab === 'pass' && !desk.hasPasses ? m.doors_tab_access() : m[`desk_tab_${tab}`]()}
            </Tabs.Trigger>{/each}
        </Tabs.List>
        <Tabs.Content value={open.tab} tabindex={-1}>
          {#if open.tab === 'pass' && !desk.hasPasses}
            <HolderAccess {desk} {guest} />
          {:else if open.tab === 'pass'}
            <PassMedia {desk} {open} {guest} />
          {:else if open.tab === 'details'}
            <GuestForm {guest} noteOnly={!desk.hasPasses} onsaved={() => desk.changed(guest.id)} />
            <AddToWatchList {desk} {guest} />
            <EraseGuest pass={guest} onerased={() => desk.forget(guest.id)} />
          {:else}
            <History {desk} {history} />
          {/if}
        </Tabs.Content>
      </Tabs.Root>
    {:else}
      <!-- An erased guest's ticket still opens the door. -->
      {#if staff.can('passes:manage') && !desk.hasPasses}
        <HolderAccess {desk} {guest} />
      {:else if staff.can('passes:manage') && guest.status !== 'revoked'}
        <PassStatusButtons {desk} {guest} />
      {/if}
      <History {desk} {history} />
    {/if}
  </Card>
</div>

<style>
  .card {
    scroll-margin: 0.75rem;
  }
  .card :global(section > header) {
    flex-wrap: nowrap;
  }
  .card :global(section > header button) {
    margin: -0.6rem -0.75rem -0.6rem 0;
  }
  .facts {
    display: flex;
    flex-wrap: wrap;
    gap: 0.25rem 0.5rem;
    align-items: center;
    margin-top: -0.5rem;
    color: var(--ink-soft);
    overflow-wrap: anywhere;
  }
  .note {
    padding: 0.6rem 0.9rem;
    border-radius: var(--radius);
    background: var(--warn-soft);
    font-weight: 600;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .card :global([role='tablist']) {
    display: flex;
    border-bottom: 1px solid var(--line);
  }
  .card :global([role='tab']) {
    flex: auto;
    min-height: 2.75rem;
    border: 0;
    border-bottom: 3px solid transparent;
    color: var(--ink-soft);
    background: none;
    font-weight: 600;
    cursor: pointer;
  }
  .card :global([aria-selected='true']) {
    border-color: var(--brand);
    color: var(--ink);
  }
  .card :global([role='tabpanel']) {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1rem;
    padding-top: 1rem;
    outline: none;
  }
</style>
