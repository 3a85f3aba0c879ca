<script lang="ts">
  import { onMount } from 'svelte'
  import type { MailState } from '../../../shared/tickets/mail.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { refusalText } from '../../ui/refusals.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { clockTime, localTimeZone } from '../../ui/time.ts'

  const STATES = [
    ['waiting', m.mail_state_waiting],
    ['sent', m.mail_state_sent],
    ['failed', m.mail_state_failed],
  ] as const

  let shown = $state<MailState>('waiting')
  const outbox = new Resource(() => staff.call('GET /v1/mail/outbox', { query: { state: shown } }))
  const action = new Action()
  const timeZone = localTimeZone()

  function show(state: MailState): void {
    shown = state
    void outbox.refresh()
  }

  /** Without an id, it ends the hold on all mail. */
  function retry(id?: string): void {
    void action.run(async () => {
      await (id
        ? staff.call('POST /v1/mail/outbox/:id/retry', { id })
        : staff.call('POST /v1/mail/outbox/retry'))
      await outbox.refresh()
    })
  }

  onMount(() => outbox.poll(2000))
</script>

<Card title={m.mail_outbox()}>
  {#snippet aside()}
    {#if outbox.value?.hold}<Button onclick={() => retry()}>
        {m.mail_retry_all()}
      </Button>{/if}
  {/snippet}
  <Loaded resource={outbox}>
    {#snippet children({ counts, hold, items })}
      {#if hold}
        <Notice tone="warning">
          {m.mail_hold({ problem: refusalText('mail', hold), time: clockTime(hold.until, timeZone) })}
        </Notice>
      {/if}
      <FieldRow>
        {#each STATES as [state, label] (state)}
          <Button
            variant={state === shown ? 'primary' : 'plain'}
            aria-pressed={state === shown}
            onclick={() => show(state)}
          >
            {label()} · {counts[state]}
          </Button>
        {/each}
      </FieldRow>
      {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
      <ul>
        {#each items as { id, name = '', email, state, at, problem } (id)}
          <li>
            <div>
              <b><bdi>{name}</bdi></b> <span>{email}</span>
              {#if problem && problem.code !== hold?.code}<p class={state}>
                  {refusalText('mail', problem)}
                </p>{/if}
            </div>
            <time datetime={at}>{clockTime(at, timeZone)}</time>
            {#if problem}
              <Button aria-label={m.mail_retry_for({ name })} onclick={() => retry(id)}>
                {m.mail_retry()}
              </Button>
            {/if}
          </li>
        {:else}
          <li><span>{m.mail_outbox_empty()}</span></li>
        {/each}
      </ul>
      {#if items[0] && counts[items[0].state] > items.length}
        <p>{m.mail_outbox_more({ shown: items.length, count: counts[items[0].state] })}</p>
      {/if}
    {/snippet}
  </Loaded>
</Card>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    display: flex;
    gap: 1rem;
    align-items: center;
    padding: 0.65rem 0;
    border-top: 1px solid var(--line);
  }
  li div {
    flex: 1;
    overflow-wrap: anywhere;
  }
  span,
  time,
  p {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
  .failed {
    color: var(--deny);
  }
</style>
