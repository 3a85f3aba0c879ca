<script lang="ts">
  import { onMount } from 'svelte'
  import type { FleetView } from '../../../shared/fleet/fleet.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import JoinForm from '../../ui/fleet/JoinForm.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import FileCard from './FileCard.svelte'
  import Introduction from './Introduction.svelte'
  import InviteKiosk from './InviteKiosk.svelte'
  import KioskRow from './KioskRow.svelte'
  import NatsCard from './NatsCard.svelte'
  import RemovedKiosks from './RemovedKiosks.svelte'
  import { syncStatusOf } from './wording.ts'

  const REFRESH_EVERY_MS = 1000

  const fleet = new Resource(() => staff.call('GET /v1/venue/kiosks'))
  let inviting = $state(false)
  let joining = $state(false)

  function onchange(view: FleetView): void {
    joining = false
    fleet.set(view)
  }

  onMount(() => fleet.poll(REFRESH_EVERY_MS))
</script>

<Loaded resource={fleet}>
  {#snippet children(view)}
    {#if fleet.error}<Notice tone="error">{fleet.error}</Notice>{/if}
    {#if view.standing === 'removed'}
      <Card title={m.fleet_removed_title()}>
        <Notice tone="warning">{m.fleet_removed_text()}</Notice>
        <p>{m.fleet_removed_do()}</p>
      </Card>
    {:else}
      {#if view.standing === 'single'}
        <Introduction oninvite={() => (inviting = true)} onjoin={() => (joining = true)} />
      {:else}
        {@const { tone, text } = syncStatusOf(view)}
        <Card title={m.fleet_kiosks()}>
          {#snippet aside()}
            {#if !view.isReturning}
              <Button variant="primary" onclick={() => (inviting = true)}>{m.fleet_invite()}</Button>
            {:else}
              <Button variant="primary" onclick={() => (joining = true)}>{m.fleet_join()}</Button>
            {/if}
          {/snippet}
          <Notice {tone}>{text}</Notice>
          {#if view.standing === 'alone' && !view.isReturning}
            <div><Button onclick={() => (joining = true)}>{m.fleet_join_again()}</Button></div>
          {/if}
          {#each view.kiosks.filter(({ removed }) => !removed) as kiosk (kiosk.id)}
            <KioskRow {kiosk} {view} {onchange} />
          {/each}
        </Card>
      {/if}
      <RemovedKiosks kiosks={view.kiosks} />
      <FileCard />
      <NatsCard />
    {/if}
    <Dialog bind:open={inviting} title={m.fleet_invite()}>
      <InviteKiosk {view} ondone={() => (inviting = false)} />
    </Dialog>
    <Dialog bind:open={joining} title={m.fleet_join()}>
      <p>{m.fleet_join_lead()} {view.standing === 'single' ? m.fleet_join_keeps() : ''}</p>
      <JoinForm onjoined={onchange} />
    </Dialog>
  {/snippet}
</Loaded>
