<script lang="ts">
  import type { FleetView, KioskView } from '../../../shared/fleet/fleet.ts'
  import Button from '../../ui/Button.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import RemovalForm from './RemovalForm.svelte'

  const { kiosk, onchange }: { kiosk: KioskView; onchange: (view: FleetView) => void } = $props()

  const former = $derived(kiosk.former ?? [])
  const passesIssued = $derived(former.reduce((sum, one) => sum + one.passesIssued, 0))
  let removing = $state(false)

  function onsaved(view: FleetView): void {
    removing = false
    onchange(view)
  }
</script>

<details>
  <summary>{m.fleet_restored()}</summary>
  <p>{m.fleet_restored_text()}</p>
  <Button onclick={() => (removing = true)}>{m.fleet_restored_remove()}</Button>
</details>

<Dialog bind:open={removing} title={m.fleet_restored_remove()}>
  <RemovalForm
    kiosk={{ isHost: false, isConnected: false, passesIssued }}
    ids={former.map(({ id }) => id)}
    {onsaved}
  />
</Dialog>

<style>
  details {
    flex-basis: 100%;
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
  summary {
    cursor: pointer;
  }
  p {
    margin-block: 0.5rem;
  }
  @media (width >= 46rem) {
    details {
      padding-inline-start: 3.4rem;
    }
  }
</style>
