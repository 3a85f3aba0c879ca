<script lang="ts">
  import Button from '../ui/Button.svelte'
  import { syncNote } from '../ui/fleet/sync-note.ts'
  import GateTrouble from '../ui/gates/GateTrouble.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { clockTime } from '../ui/time.ts'
  import { staleListWarning } from '../ui/verdicts/stale-lists.ts'
  import type { Desk } from './desk.svelte.ts'

  const FLAGGED_SHOWN = 5

  const { desk }: { desk: Desk } = $props()

  const { feed, timeZone } = $derived(desk)
  const alone = $derived(syncNote(feed.standing, desk.place.door))
  const latest = $derived(
    feed.flagged
      .slice(0, FLAGGED_SHOWN)
      .map(({ at, pass, holderName }) => [clockTime(at, timeZone), pass?.name ?? holderName].join(' ')),
  )
</script>

<!-- These can last all evening, so unlike alerts they scroll away and never lie over a guest's card. -->
<GateTrouble {timeZone} />
{#if alone}<Notice tone={feed.standing === 'removed' ? 'warning' : 'info'}>{alone}</Notice>{/if}
{#if feed.listsStaleAt}
  <Notice tone="warning">{staleListWarning(feed.listsStaleAt, timeZone, desk.place.doors)}</Notice>
{/if}
{#if feed.flagged.length > 0}
  <div>
    <Notice tone="warning">
      <strong>{m.doors_flagged_count({ count: feed.flagged.length })}</strong> · {latest.join(' · ')}
    </Notice>
    <Button onclick={() => feed.dismiss(...feed.flagged)}>{m.desk_seen()}</Button>
  </div>
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.5rem;
    align-items: center;
  }
</style>
