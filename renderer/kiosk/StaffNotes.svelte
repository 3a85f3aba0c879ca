<script lang="ts">
  import ClockAlert from '@lucide/svelte/icons/clock-alert'
  import ShieldAlert from '@lucide/svelte/icons/shield-alert'
  import Unplug from '@lucide/svelte/icons/unplug'
  import VolumeX from '@lucide/svelte/icons/volume-x'
  import WifiOff from '@lucide/svelte/icons/wifi-off'
  import { clockWarning } from '../ui/clock-warning.ts'
  import { m } from '../ui/paraglide/messages.js'

  const {
    alone,
    advice,
    staleLists,
    soundBlocked,
    clockSetBackMs,
  }: {
    alone?: string
    advice?: string
    staleLists?: string
    soundBlocked: boolean
    clockSetBackMs?: number
  } = $props()
</script>

<div role="status" dir="auto">
  {#if alone}
    <p><Unplug size="1.3em" aria-hidden="true" />{m.kiosk_for_staff({ advice: alone })}</p>
  {/if}
  {#if soundBlocked}
    <p><VolumeX size="1.3em" aria-hidden="true" />{m.kiosk_sound_blocked()}</p>
  {/if}
  {#if clockSetBackMs}
    <p class="warning">
      <ClockAlert size="1.3em" aria-hidden="true" />{m.kiosk_for_staff({
        advice: clockWarning(clockSetBackMs),
      })}
    </p>
  {/if}
  {#if staleLists}
    <p class="warning">
      <ShieldAlert size="1.3em" aria-hidden="true" />{m.kiosk_for_staff({ advice: staleLists })}
    </p>
  {/if}
  {#if advice}
    <p class="warning"><WifiOff size="1.3em" aria-hidden="true" />{m.kiosk_for_staff({ advice })}</p>
  {/if}
</div>

<style>
  div {
    display: grid;
    gap: 0.6cqmin;
    align-content: end;
    min-height: 9cqmin;
    padding: 0 6cqmin 3cqmin;
    color: var(--on-night-soft);
    font-size: max(1.9cqmin, 0.75rem);
  }
  p {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.6em;
  }
  .warning {
    color: #ffc857;
  }
</style>
