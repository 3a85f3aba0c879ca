<script lang="ts">
  import ShieldAlert from '@lucide/svelte/icons/shield-alert'
  import type { Verdict } from '../../../shared/door/verdict.ts'
  import type { WatchMatch } from '../../../shared/watch-list/watch-list.ts'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { addedText, endText } from '../../ui/watch/wording.ts'
  import type { Desk } from '../desk.svelte.ts'

  interface Props {
    desk: Desk
    matches?: WatchMatch[]
    passId?: string
    /** What the door last said of the guest. */
    verdict?: Verdict
  }

  const { desk, matches = [], passId, verdict }: Props = $props()

  /** A past verdict's matches are not read again when they are marked. */
  let marked = $state<string[]>([])
  const stopping = $derived(matches.filter(({ id, namesake }) => !namesake && !marked.includes(id)))
  const waitsAt = $derived(verdict?.reason === 'see_staff' && !verdict.look ? verdict.lockId : undefined)
  const showsCard = $derived(!!waitsAt && desk.asksCredential(waitsAt))
  const letsInAt = $derived(!showsCard && stopping.length === 1 ? waitsAt : undefined)

  async function mark(id: string, passId: string): Promise<void> {
    const [lockId, denial] = [letsInAt, verdict]
    await staff.call('PUT /v1/watchlist/:id/namesakes/:passId', { id, passId })
    if (lockId) await desk.checkIn({ passId, direction: 'in' }, lockId)
    else await desk.changed(passId)
    if (matches === denial?.watch) marked.push(id)
  }
</script>

{#each stopping as match (match.id)}
  {@const { id, name, email, note, same } = match}
  <div class="match" role="group" aria-label={m.watch_on_list({ name })}>
    <strong><ShieldAlert size={20} aria-hidden="true" />{m.watch_on_list({ name })}</strong>
    {#if note}<p class="reason">{note}</p>{/if}
    <p>{m[`watch_same_${same}`]()}</p>
    <small>{[email, endText(match), addedText(match)].filter(Boolean).join(' · ')}</small>
    {#if !passId}
      <p>{m.watch_unidentified()}</p>
    {:else if staff.can('door:correct')}
      <ConfirmButton
        variant="plain"
        label={m.watch_someone_else()}
        title={m.watch_someone_else_title()}
        text="{m.watch_someone_else_text({ name })} {showsCard ? m.watch_show_again() : ''}"
        confirmLabel={letsInAt ? m.watch_someone_else_in() : undefined}
        onconfirm={() => mark(id, passId)}
      />
    {:else}
      <p>{m.watch_ask_desk()}</p>
    {/if}
  </div>
{/each}

<style>
  .match {
    display: grid;
    gap: 0.4rem;
    justify-items: start;
    padding: 0.75rem 0.9rem;
    border-radius: var(--radius);
    background: var(--warn-soft);
    overflow-wrap: anywhere;
  }
  strong {
    display: flex;
    gap: 0.5rem;
  }
  strong :global(svg) {
    flex: none;
    margin-top: 0.1rem;
  }
  .reason {
    font-weight: 600;
    white-space: pre-line;
  }
</style>
