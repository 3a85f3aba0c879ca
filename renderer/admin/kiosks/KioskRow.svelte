<script lang="ts">
  import Monitor from '@lucide/svelte/icons/monitor'
  import MonitorOff from '@lucide/svelte/icons/monitor-off'
  import type { FleetView, KioskView } from '../../../shared/fleet/fleet.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import FormerComputer from './FormerComputer.svelte'
  import KioskFacts from './KioskFacts.svelte'
  import KioskForm from './KioskForm.svelte'
  import RemovalForm from './RemovalForm.svelte'

  interface Props {
    kiosk: KioskView
    view: FleetView
    onchange: (view: FleetView) => void
  }

  const { kiosk, view, onchange }: Props = $props()

  const { id, name, isSelf, isHost } = $derived(kiosk)
  const isThere = $derived(isSelf || kiosk.isConnected)
  const Icon = $derived(isThere ? Monitor : MonitorOff)
  let editing = $state(false)
  let removing = $state(false)

  function onsaved(changed: FleetView): void {
    editing = removing = false
    onchange(changed)
  }
</script>

<div class="row" role="group" aria-label={name}>
  <div class={['icon', { away: !isThere }]}><Icon size={20} aria-hidden="true" /></div>
  <div class="text">
    <p>
      <strong>{name}</strong>
      {#if isSelf}<span>{m.fleet_this_kiosk()}</span>{/if}
      {#if isHost}<span class="host">{m.fleet_host()}</span>{/if}
      {#if !isSelf}
        <Badge tone={isThere ? 'success' : 'warning'}>{isThere ? m.fleet_connected() : m.fleet_away()}</Badge>
      {/if}
      {#if isThere && kiosk.contact?.isBehind}<Badge tone="warning">{m.fleet_catching_up()}</Badge>{/if}
    </p>
    <small>{kiosk.addresses.join(' · ')}</small>
  </div>
  <div class="actions">
    {#if !view.isReturning}<Button onclick={() => (editing = true)}>{m.fleet_edit()}</Button>{/if}
    {#if !isHost && !view.isReturning}
      <ConfirmButton
        variant="plain"
        label={m.fleet_make_host()}
        title={m.fleet_make_host_title({ name })}
        text={[m.fleet_make_host_text(), !isThere && m.fleet_make_host_away()].filter(Boolean).join(' ')}
        onconfirm={async () => onchange(await staff.call('POST /v1/venue/kiosks/:id/host', { id }))}
      />
    {/if}
    {#if !isSelf}<Button variant="danger" onclick={() => (removing = true)}>{m.fleet_remove()}</Button>{/if}
  </div>
  <KioskFacts {kiosk} {view} />
  {#if kiosk.former && !view.isReturning}<FormerComputer {kiosk} {onchange} />{/if}
</div>

<Dialog bind:open={editing} title={name}><KioskForm {kiosk} {onsaved} /></Dialog>
<Dialog bind:open={removing} title={m.fleet_remove_title({ name })}>
  <RemovalForm {kiosk} ids={[id]} {onsaved} />
</Dialog>

<style>
  .row,
  .actions,
  p {
    display: flex;
    flex-wrap: wrap;
    gap: 0.25rem 0.5rem;
    align-items: center;
  }
  .row {
    gap: 0.75rem 0.9rem;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  .icon {
    display: grid;
    place-items: center;
    width: 2.5rem;
    height: 2.5rem;
    border-radius: 50%;
    color: var(--brand);
    background: var(--brand-soft);
  }
  .away {
    color: var(--warn);
    background: var(--warn-soft);
  }
  .text {
    flex: 1 1 12rem;
    overflow-wrap: anywhere;
  }
  span {
    padding: 0.1rem 0.55rem;
    border: 1px solid var(--line);
    border-radius: 1rem;
    font-size: 0.8rem;
    font-weight: 600;
  }
  span,
  small {
    color: var(--ink-soft);
  }
  .host {
    border-color: var(--brand);
    color: var(--on-brand);
    background: var(--brand);
  }
</style>
