<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import type { FleetView } from '../../../shared/fleet/fleet.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import QrCode from '../../ui/QrCode.svelte'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import Copyable from '../../ui/Copyable.svelte'
  import { countdown } from './wording.ts'

  const LOOPBACK = /^(127\.[\d.]+|localhost|\[::1\])$/

  const { view, ondone }: { view: FleetView; ondone: () => void } = $props()

  const offer = new Resource(async () => ({
    venue: await staff.call('GET /v1/venue'),
    ...(await staff.call('POST /v1/venue/invitations')),
  }))
  const action = new Action()
  let known = $state.raw(untrack(() => view.kiosks))
  const newcomer = $derived(
    view.kiosks.find(({ id, isSelf }) => !isSelf && !known.some((one) => one.id === id)),
  )

  function renew(): Promise<void> {
    known = view.kiosks
    offer.set(undefined)
    return offer.refresh()
  }

  // An invitation holds this kiosk's addresses, so the old one would lead nowhere.
  async function openToNetwork(): Promise<void> {
    await staff.call('PATCH /v1/venue', { body: { phoneAccess: true } })
    await renew()
  }

  onMount(() => void offer.refresh())
</script>

{#if newcomer}
  <!-- Its name is among its first changes, which take a moment to come. -->
  <Notice tone="success">
    {newcomer.name === newcomer.id ? m.fleet_arriving() : m.fleet_arrived({ name: newcomer.name })}
  </Notice>
  <Button variant="primary" onclick={ondone}>{m.fleet_done()}</Button>
  <Button onclick={renew}>{m.fleet_invite_another()}</Button>
{:else}
  <Loaded resource={offer}>
    {#snippet children({ invitation, expiresAt, addresses, venue })}
      {@const left = Date.parse(expiresAt) - Date.parse(view.at)}
      {#if left <= 0}
        <Notice>{m.fleet_error_invitation_expired()}</Notice>
        <Button variant="primary" onclick={renew}>{m.fleet_invite_again()}</Button>
      {:else}
        {#if addresses.every((address) => LOOPBACK.test(new URL(address).hostname))}
          {#if venue.phoneAccess}
            <Notice tone="warning">{m.fleet_no_network()}</Notice>
            <Button onclick={renew}>{m.common_try_again()}</Button>
          {:else if venue.phoneAccessFixed}
            <Notice tone="warning">{m.fleet_loopback_fixed()}</Notice>
          {:else}
            <Notice tone="warning">{m.fleet_loopback()}</Notice>
            <Button variant="primary" onclick={() => action.run(openToNetwork)}>
              {m.fleet_open_network()}
            </Button>
          {/if}
          {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
        {/if}
        <p>{m.fleet_invite_how()}</p>
        <div>
          <QrCode text={invitation} label={m.fleet_invite_code()} />
          <p role="timer">{m.fleet_invite_left({ time: countdown(left) })}</p>
        </div>
        <Copyable label={m.fleet_invitation()} hint={m.fleet_invite_secret()} text={invitation} />
      {/if}
    {/snippet}
  </Loaded>
{/if}

<style>
  div {
    width: min(16rem, 100%);
    margin-inline: auto;
    color: var(--ink-soft);
    font-size: 0.9rem;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
</style>
