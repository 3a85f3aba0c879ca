<script lang="ts">
  import { onMount } from 'svelte'
  import type { AuditKind, AuditPage, NamedAuditEntry } from '../../../shared/access/audit.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import { language } from '../../ui/language.svelte.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { sentenceOf } from './sentence.ts'

  const { kind }: { kind?: AuditKind } = $props()

  const days = new Intl.DateTimeFormat(language.current, { dateStyle: 'full' })
  const times = new Intl.DateTimeFormat(language.current, { timeStyle: 'medium', hourCycle: 'h23' })
  const dayOf = (entry?: NamedAuditEntry): string | undefined => entry && days.format(new Date(entry.at))

  const loading = new Action()
  let log = $state.raw<AuditPage>()

  const readOn = (): Promise<void> =>
    loading.run(async () => {
      const { items, next } = await staff.call('GET /v1/audit', { query: { kind, before: log?.next } })
      log = { items: [...(log?.items ?? []), ...items], next }
    })

  onMount(readOn)
</script>

<div>
  {#each log?.items ?? [] as entry, index (entry.cursor)}
    {#if dayOf(entry) !== dayOf(log?.items[index - 1])}<h2>{dayOf(entry)}</h2>{/if}
    <div class="entry">
      <time datetime={entry.at}>{times.format(new Date(entry.at))}</time>
      <p>
        {sentenceOf(entry)}
        {#if entry.remark}<q>{entry.remark}</q>{/if}
        {#if entry.eventName}<small>{entry.eventName}</small>{/if}
      </p>
    </div>
  {:else}
    {#if !loading.error}<p role="status">{log ? m.staff_audit_empty() : m.common_loading()}</p>{/if}
  {/each}
</div>
{#if loading.error}<Notice tone="error">{loading.error}</Notice>{/if}
{#if loading.error || log?.next}
  <div><Button onclick={readOn}>{loading.error ? m.common_try_again() : m.staff_audit_older()}</Button></div>
{/if}

<style>
  h2 {
    padding: 0.75rem 0;
    font-size: 1rem;
  }
  .entry {
    display: flex;
    gap: 1rem;
    align-items: baseline;
    padding: 0.6rem 0;
    border-top: 1px solid var(--line);
  }
  p {
    overflow-wrap: anywhere;
  }
  time,
  small {
    color: var(--ink-soft);
    font-size: 0.875rem;
    font-variant-numeric: tabular-nums;
  }
  small {
    display: block;
  }
  q {
    font-style: italic;
  }
</style>
