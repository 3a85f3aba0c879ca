<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right'
  import { m } from '../ui/paraglide/messages.js'
  import type { Verdict } from '../../shared/door/verdict.ts'
  import { toneOf } from '../ui/verdicts/board.svelte.ts'
  import { guestName, verdictLabel } from '../ui/verdicts/wording.ts'
  import type { Post } from './post.svelte.ts'
  import Undo from './Undo.svelte'

  const { post, verdict }: { post: Post; verdict: Verdict } = $props()
  const { pass, party } = $derived(verdict)
</script>

{#if pass}
  <div role="group" aria-label={m.door_last()}>
    <button type="button" onclick={() => post.open(pass.id, verdict)}>
      <strong>{guestName(pass)}</strong>
      <small style:color={verdict.look ? undefined : `var(--${toneOf(verdict)})`}>
        {[verdictLabel(verdict), party && m.door_party_of(party)].filter(Boolean).join(' · ')}
      </small>
      <ChevronRight aria-hidden="true" />
    </button>
    <Undo {post} {verdict} />
  </div>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }
  button {
    display: grid;
    flex: 1 1 0;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    min-width: 0;
    padding: 0.35rem 0.4rem 0.35rem 0.75rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    color: var(--ink);
    background: var(--surface);
    line-height: 1.3;
    text-align: start;
    cursor: pointer;
  }
  strong,
  small {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  button > :global(svg) {
    grid-area: 1 / 2 / 3;
  }
</style>
