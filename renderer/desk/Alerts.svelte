<script lang="ts">
  import BellRing from '@lucide/svelte/icons/bell-ring'
  import ClockAlert from '@lucide/svelte/icons/clock-alert'
  import Eye from '@lucide/svelte/icons/eye'
  import WifiOff from '@lucide/svelte/icons/wifi-off'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import { clockWarning } from '../ui/clock-warning.ts'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { screenDoor } from '../ui/scanner/screen-door.svelte.ts'
  import { staff } from '../ui/session.svelte.ts'
  import { clockTime } from '../ui/time.ts'
  import { guestName } from '../ui/verdicts/wording.ts'
  import AnomalyNotice from './AnomalyNotice.svelte'
  import type { Desk } from './desk.svelte.ts'

  const { desk }: { desk: Desk } = $props()

  const { feed } = $derived(desk)
  const action = new Action()
  const error = $derived(desk.error ?? action.error)
</script>

{#if screenDoor.lookOnly}<div class="frame"></div>{/if}
<div class="alerts">
  {#if screenDoor.lookOnly}
    <div class="bar look" role="status">
      <Eye aria-hidden="true" />
      <p><strong>{m.desk_look_only()}</strong> {m.desk_look_only_on()}</p>
      <Button onclick={() => (screenDoor.lookOnly = false)}>{m.desk_look_only_end()}</Button>
    </div>
  {/if}
  {#if feed.connection === 'lost' || feed.connection === 'out_of_service'}
    <div class="bar fault" role="alert">
      <WifiOff aria-hidden="true" />
      <p>{m[`desk_${feed.connection}`]()}</p>
    </div>
  {/if}
  {#if feed.clockSetBackMs}
    <div class="bar" role="alert">
      <ClockAlert aria-hidden="true" />
      <p>{clockWarning(feed.clockSetBackMs)}</p>
      {#if staff.can('door:correct')}
        <Button onclick={() => action.run(() => feed.acceptClock())}>{m.desk_clock_accept()}</Button>
      {/if}
    </div>
  {/if}
  <AnomalyNotice {desk} />
  {#each feed.arrivals as arrival (arrival.id)}
    {@const { pass, at, lockId, note } = arrival}
    {#if pass}
      <div class="bar" role="alert">
        <BellRing aria-hidden="true" />
        <p>
          <strong>{m.desk_arrived({ name: guestName(pass) })}</strong>
          {clockTime(at, desk.timeZone)} · {desk.doorName(lockId)}<br />{note}
        </p>
        <Button onclick={() => desk.show(pass.id)}>{m.desk_fix_open()}</Button>
        <Button onclick={() => feed.dismiss(arrival)}>{m.desk_seen()}</Button>
      </div>
    {/if}
  {/each}
  {#if error}<Notice tone="error">{error}</Notice>{/if}
</div>

<style>
  .alerts {
    position: sticky;
    z-index: 5;
    top: 0.5rem;
    display: grid;
    gap: 0.5rem;
    max-height: 45dvh;
    overflow: auto;
  }
  .alerts:not(:has(:global(div))) {
    display: none;
  }
  .bar {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 0.75rem;
    align-items: center;
    padding: 0.6rem 1rem;
    border-radius: var(--radius);
    background: #ffc857;
  }
  .fault {
    color: #fff;
    background: var(--deny);
    font-weight: 600;
  }
  .look {
    color: #fff;
    background: #6b21a8;
  }
  .look :global(:focus-visible) {
    outline-color: #fff;
  }
  /* Round the whole screen, and above the camera's picture. */
  .frame {
    position: fixed;
    z-index: 15;
    inset: 0;
    border: 0.5rem solid #a23bf0;
    pointer-events: none;
  }
  p {
    flex: 1 1 14rem;
    overflow-wrap: anywhere;
  }
  strong {
    margin-inline-end: 0.4rem;
    font-size: 1.1rem;
  }
</style>
