<script lang="ts">
  import Printer from '@lucide/svelte/icons/printer'
  import { onMount, untrack } from 'svelte'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import { Action } from '../action.svelte.ts'
  import Button from '../Button.svelte'
  import ConfirmButton from '../ConfirmButton.svelte'
  import Dialog from '../Dialog.svelte'
  import { download } from '../download.ts'
  import Notice from '../Notice.svelte'
  import { numberText } from '../numbers.ts'
  import { m } from '../paraglide/messages.js'
  import { getLocale } from '../paraglide/runtime.js'
  import { staff } from '../session.svelte.ts'
  import { clockTime } from '../time.ts'
  import { LiveRoll } from './live-roll.svelte.ts'
  import RollList from './RollList.svelte'

  const PAPER_LANGUAGES = ['en', 'de', 'fr', 'es'] as const
  /** One that has run for this long was probably never ended, and its ticks say nothing of now. */
  const OLD_MS = 2 * 60 * 60_000

  interface Props {
    event: Pick<VenueEvent, 'id' | 'timeZone'>
    rollCallId: string
    onclose: () => unknown
  }

  const { event, rollCallId, onclose }: Props = $props()
  const roll = untrack(() => new LiveRoll(event.id, rollCallId))
  const action = new Action()

  const deed = ({ at, by }: { at: string; by: string }) => ({ time: clockTime(at, event.timeZone), by })

  async function savePdf(): Promise<void> {
    const query = { language: PAPER_LANGUAGES.find((language) => language === getLocale()) }
    download(await staff.download('GET /v1/events/:id/roll-calls/:rollCallId/pdf', { ...roll.path, query }))
  }

  onMount(() => roll.follow())
</script>

<Dialog bind:open={() => true, () => onclose()} title={m.roll_title()} stays>
  {#if roll.rollCall}
    {@const { started, ended, unnamed, missing } = roll.rollCall}
    {@const canTick = !ended && staff.can('door:scan')}
    {#if ended}
      <Notice>{m.roll_ended(deed(ended))}</Notice>
    {:else if Date.now() - Date.parse(started.at) > OLD_MS}
      <Notice tone="warning">{m.roll_old()}</Notice>
    {/if}
    <p role="status" class={{ cut: roll.isCutOff }}>
      {roll.isCutOff ? m.roll_cut_off({ count: roll.unsent.length }) : m.roll_started(deed(started))}
    </p>
    <RollList
      people={roll.people}
      {unnamed}
      timeZone={event.timeZone}
      ontick={canTick ? (passId, safe) => roll.tick(passId, safe) : undefined}
    />
    <footer>
      <Button aria-busy={action.busy} onclick={() => action.run(savePdf)}>
        <Printer size={18} aria-hidden="true" />{action.busy ? m.common_loading() : 'PDF'}
      </Button>
      {#if canTick}
        <ConfirmButton
          label={m.roll_end()}
          title={m.roll_end_title()}
          text={m.roll_end_text({ count: numberText(missing) })}
          onconfirm={() => roll.end()}
        />
      {/if}
    </footer>
  {:else if !roll.error}
    <p role="status">{roll.isCutOff ? m.common_error_unreachable() : m.common_loading()}</p>
  {/if}
  {#if roll.error ?? action.error}<Notice tone="error">{roll.error ?? action.error}</Notice>{/if}
</Dialog>

<style>
  p {
    margin-block: -0.6rem -0.4rem;
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
  .cut {
    color: var(--deny);
    font-weight: 600;
  }
  footer {
    display: flex;
    gap: 0.5rem;
    justify-content: space-between;
  }
</style>
