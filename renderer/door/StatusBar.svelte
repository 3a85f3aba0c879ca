<script lang="ts">
  import Wifi from '@lucide/svelte/icons/wifi'
  import WifiOff from '@lucide/svelte/icons/wifi-off'
  import { onMount } from 'svelte'
  import Meter from '../ui/Meter.svelte'
  import { numberText } from '../ui/numbers.ts'
  import { m } from '../ui/paraglide/messages.js'
  import { getLocale } from '../ui/paraglide/runtime.js'
  import { phone } from './engine/phone.svelte.ts'

  /** In contact, a quiet list is confirmed only now and then. */
  const CURRENT_FOR_SECONDS = 45

  let now = $state(Date.now())
  const { door, event, isAlone, listAt, progress, unsent } = $derived(phone)
  const Icon = $derived(isAlone ? WifiOff : Wifi)

  function ageText(seconds: number): string {
    const [unit, size] = seconds < 60 ? ['second', 1] : seconds < 7200 ? ['minute', 60] : ['hour', 3600]
    return Math.floor(seconds / size).toLocaleString(getLocale(), { style: 'unit', unit })
  }

  const list = $derived.by(() => {
    if (progress !== undefined)
      return m.door_list_loading({ share: progress.toLocaleString(getLocale(), { style: 'percent' }) })
    if (listAt === undefined) return m.door_list_none()
    const seconds = Math.max(0, now - listAt) / 1000
    return !isAlone && seconds < CURRENT_FOR_SECONDS
      ? m.door_list_current()
      : m.door_list_age({ age: ageText(seconds) })
  })

  onMount(() => {
    const timer = setInterval(() => (now = Date.now()), 1000)
    return () => clearInterval(timer)
  })
</script>

<header class={{ isAlone }}>
  <h1>
    {door?.name ?? m.product_name()}
    {#if event && event.name !== door?.name}<span>{event.name}</span>{/if}
  </h1>
  <strong role="status">
    <Icon size={18} aria-hidden="true" />{isAlone ? m.door_alone() : m.door_in_contact()}
  </strong>
  <p>{list}</p>
  <p class={['sent', { unsent }]}>
    {unsent > 0 ? m.door_unsent({ count: numberText(unsent) }) : m.door_all_sent()}
  </p>
  {#if progress !== undefined}<div><Meter value={progress} of={1} /></div>{/if}
</header>

<style>
  /* Above dialogs: whoever calls the roll must see that other doors' ticks are not arriving. */
  header {
    z-index: 11;
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0 0.75rem;
    align-items: center;
    padding: 0.45rem 0.75rem;
    border-bottom: 1px solid var(--line);
    background: var(--page);
    font-variant-numeric: tabular-nums;
  }
  .isAlone {
    --ink-soft: #14172b;
    --admit: #14172b;
    color: #14172b;
    background: #ffc857;
  }
  h1 {
    overflow: hidden;
    font-size: 1.05rem;
    line-height: 1.5;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  span {
    margin-inline-start: 0.25rem;
    color: var(--ink-soft);
    font-weight: 400;
  }
  strong {
    display: flex;
    gap: 0.35rem;
    align-items: center;
    justify-self: end;
    color: var(--admit);
  }
  p {
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
  .sent {
    text-align: end;
  }
  .unsent {
    color: inherit;
    font-weight: 700;
  }
  div {
    grid-column: 1 / -1;
    margin-top: 0.25rem;
  }
  @media (width >= 36rem) {
    header {
      grid-template-columns: minmax(0, 1fr) auto auto auto;
      gap: 0 1.25rem;
    }
  }
</style>
