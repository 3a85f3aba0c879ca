<script lang="ts">
  import { type FleetView, type KioskView, TOLERATED_CLOCK_OFFSET } from '../../../shared/fleet/fleet.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { ago, backlogText, clockText } from './wording.ts'

  const { kiosk, view }: { kiosk: KioskView; view: FleetView } = $props()

  const { contact, isSelf, isConnected } = $derived(kiosk)
  const ownVersion = $derived(view.kiosks.find(({ isSelf }) => isSelf)?.contact?.version ?? '')
</script>

<div class="facts">
  {#if contact}
    {@const clockDiffers = Math.abs(contact.clockOffset) > TOLERATED_CLOCK_OFFSET}
    {@const versionDiffers = contact.version !== ownVersion}
    <dl>
      {#snippet fact(label: string, value: string, warning = false)}
        <div>
          <dt>{label}</dt>
          <dd class={{ warning }}>{value}</dd>
        </div>
      {/snippet}
      {#if !isSelf}
        {@render fact(
          m.fleet_last_contact(),
          isConnected ? m.fleet_now() : ago(contact.at, view.at),
          !isConnected,
        )}
        {@render fact(m.fleet_backlog(), backlogText(contact))}
        {@render fact(m.fleet_clock(), clockText(contact.clockOffset), clockDiffers)}
      {/if}
      {@render fact(m.fleet_version(), contact.version, versionDiffers)}
    </dl>
    {#if clockDiffers}<Notice tone="warning">{m.fleet_clock_warning()}</Notice>{/if}
    {#if versionDiffers}<Notice tone="warning">
        {m.fleet_version_warning({ version: ownVersion })}
      </Notice>{/if}
  {:else}
    <p>{m.fleet_never_heard()}</p>
  {/if}
</div>

<style>
  .facts {
    display: grid;
    flex-basis: 100%;
    gap: 0.6rem;
    font-size: 0.9rem;
  }
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(8rem, 1fr));
    gap: 0.5rem 1rem;
    margin: 0;
  }
  dt,
  p {
    color: var(--ink-soft);
  }
  dt {
    font-size: 0.8rem;
  }
  dd {
    margin: 0;
    font-variant-numeric: tabular-nums;
  }
  .warning {
    color: var(--warn);
    font-weight: 600;
  }
  @media (width >= 46rem) {
    .facts {
      padding-inline-start: 3.4rem;
    }
  }
</style>
