<script lang="ts">
  import type { JoinResult } from '../../shared/fleet/fleet.ts'
  import { branding } from '../ui/branding.svelte.ts'
  import Button from '../ui/Button.svelte'
  import CentredPage from '../ui/CentredPage.svelte'
  import JoinForm from '../ui/fleet/JoinForm.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { kiosk, staff } from '../ui/session.svelte.ts'
  import JoinedDoors from './JoinedDoors.svelte'
  import RestoreForm from './RestoreForm.svelte'
  import SetupForm from './SetupForm.svelte'

  let step = $state<'new' | 'join' | 'restore' | 'door' | 'no_staff'>('new')

  function onjoined(result: JoinResult): void {
    step = result.kiosk ? 'door' : 'no_staff'
    if (!result.kiosk) return
    kiosk.keep(result.kiosk)
    staff.forget()
    void branding.refresh()
  }
</script>

<svelte:head><title>{m.setup_title()} · {m.product_name()}</title></svelte:head>

{#if step === 'door'}
  <CentredPage title={m.fleet_door_title()} lead={m.fleet_door_lead()}><JoinedDoors /></CentredPage>
{:else if !staff.can('venue:setup')}
  <CentredPage title={m.setup_no_link_title()} lead={m.setup_no_link_lead()}>
    <Notice>{m.setup_no_link_hint()}</Notice>
  </CentredPage>
{:else if step === 'join'}
  <CentredPage title={m.fleet_join()} lead={m.fleet_join_lead()}>
    <JoinForm isNew {onjoined} />
    <div>{m.fleet_first_kiosk()}<Button onclick={() => (step = 'new')}>{m.fleet_new_venue()}</Button></div>
  </CentredPage>
{:else if step === 'restore'}
  <CentredPage title={m.setup_restore()} lead={m.setup_restore_lead()}>
    <RestoreForm />
    <div>{m.setup_no_backup()}<Button onclick={() => (step = 'new')}>{m.fleet_new_venue()}</Button></div>
  </CentredPage>
{:else}
  <CentredPage title={m.setup_title()} lead={m.setup_lead()}>
    {#if step === 'no_staff'}<Notice tone="success">{m.fleet_joined_no_staff()}</Notice>{/if}
    <SetupForm />
    {#if step === 'new'}
      <div>{m.fleet_has_kiosk()}<Button onclick={() => (step = 'join')}>{m.fleet_join()}</Button></div>
      <div>{m.setup_has_backup()}<Button onclick={() => (step = 'restore')}>{m.setup_restore()}</Button></div>
    {/if}
  </CentredPage>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 1rem;
    align-items: center;
    justify-content: space-between;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
    color: var(--ink-soft);
  }
</style>
