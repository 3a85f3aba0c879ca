<script lang="ts">
  import type { Direction } from '../../shared/door/verdict.ts'
  import { isSecretLabel } from '../../shared/passes/fields.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import GuestBadges from '../ui/check-in/GuestBadges.svelte'
  import PartyList from '../ui/check-in/PartyList.svelte'
  import Loaded from '../ui/Loaded.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { staff } from '../ui/session.svelte.ts'
  import { clockTime } from '../ui/time.ts'
  import FieldList from '../ui/verdicts/FieldList.svelte'
  import { guestName, verdictLabel } from '../ui/verdicts/wording.ts'
  import Panel from './Panel.svelte'
  import type { OpenGuest, Post } from './post.svelte.ts'
  import Undo from './Undo.svelte'

  const { post, open }: { post: Post; open: OpenGuest } = $props()

  const action = new Action()
  const { verdict } = $derived(open)
  const denial = $derived(verdict?.decision === 'deny' ? verdict : undefined)

  function ask(direction: Direction, look = false): void {
    void action.run(() => post.checkIn({ passId: open.id, direction, look }))
  }
</script>

<Panel>
  <div class="guest">
    <Loaded resource={open.history}>
      {#snippet children({ guest, party })}
        <h2>{guestName(guest)}</h2>
        <p>
          <GuestBadges desk={post} {guest} />{[guest.tier, ...(guest.lists ?? [])]
            .filter(Boolean)
            .join(' · ')}
        </p>
        {#if guest.note}<Notice tone="warning">{guest.note}</Notice>{/if}
        <FieldList facts={Object.entries(guest.fields ?? {}).filter(([label]) => !isSecretLabel(label))} />
        {#if denial}
          {@const { earlierEntry: entry } = denial}
          <Notice tone="error">
            <strong>{verdictLabel(denial, post.asksCredential())}.</strong>
            {#if entry}
              {m.kiosk_already_in({
                time: clockTime(entry.at, post.door.event.timeZone),
                door: entry.lockName,
              })}
            {/if}
          </Notice>
          {#if denial.reason === 'step_needed' && !denial.look}
            <Button large onclick={() => action.run(() => post.finishSteps(denial))}>
              {m.steps_finish()}
            </Button>
          {:else if staff.can('door:correct') && !denial.overrode}
            <Button large onclick={() => (post.overriding = denial)}>{m.desk_fix_override()}</Button>
          {/if}
        {/if}
        {#if party}<PartyList desk={post} {party} />{/if}
      {/snippet}
    </Loaded>
  </div>
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  <div class="actions">
    {#if open.history.value}
      {@const { guest } = open.history.value}
      {#each ['in', 'out'] as const as direction (direction)}
        {@const isLikely = direction === post.mode && direction === post.likelyDirection(guest)}
        <Button variant={isLikely && !denial ? 'primary' : 'plain'} onclick={() => ask(direction)}>
          {m[`desk_check_${direction}`]()}
        </Button>
      {/each}
    {/if}
    <Button onclick={() => (post.guest = undefined)}>{m.door_back()}</Button>
    {#if verdict && post.mayUndo(verdict)}
      <Undo {post} {verdict} />
    {:else}
      <Button onclick={() => ask('in', true)}>{m.desk_look()}</Button>
    {/if}
  </div>
</Panel>

<style>
  .guest {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.6rem;
    margin-bottom: auto;
    overflow-wrap: anywhere;
  }
  .guest :global(.party > button) {
    min-height: 3.5rem;
    color: var(--on-brand);
    background: var(--brand);
  }
  .guest :global(.party > ul) {
    max-height: none;
  }
  h2 {
    font-size: 1.6rem;
  }
  p {
    display: flex;
    flex-wrap: wrap;
    gap: 0.25rem 0.5rem;
    align-items: center;
    color: var(--ink-soft);
  }
  .actions {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.5rem;
  }
  .actions > :global(button) {
    min-height: 3.25rem;
  }
</style>
