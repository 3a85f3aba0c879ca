<script lang="ts">
  import ListChecks from '@lucide/svelte/icons/list-checks'
  import type { KeptList } from '../../../shared/credentials/status-lists.ts'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import { language } from '../../ui/language.svelte.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { faultText, fromNow } from './wording.ts'

  interface Props {
    list: KeptList
    issuerName: string
    now: number
    onchange: () => Promise<void>
  }

  const { list, issuerName, now, onchange }: Props = $props()
  const { id, uri, confirmedAt, expiresAt, nextSyncAt, lastError } = $derived(list)

  const count = (value?: number): string => value?.toLocaleString(language.current) ?? '–'
  const standing = $derived.by(() => {
    if (!confirmedAt) return m.issuers_list_missing()
    if (expiresAt && Date.parse(expiresAt) <= now) return m.issuers_list_expired()
    return lastError ? m.issuers_list_last_copy() : m.issuers_list_current()
  })
  // The browser's clock may differ a little from the kiosk's, and the next sync must never be shown as past.
  const figures = $derived([
    [m.issuers_confirmed(), confirmedAt ? fromNow(confirmedAt, Math.max(now, Date.parse(confirmedAt))) : '–'],
    [m.issuers_size(), count(list.entries)],
    [m.issuers_revoked(), count(list.revoked)],
    [m.issuers_suspended(), count(list.suspended)],
    [m.issuers_next_sync(), fromNow(nextSyncAt, Math.min(now, Date.parse(nextSyncAt) - 1))],
  ])
</script>

<article aria-label={uri}>
  <Row icon={ListChecks} name={issuerName} role={standing} details={[uri]}>
    <ConfirmButton
      label={m.issuers_remove()}
      title={m.issuers_remove_list_title()}
      text={m.issuers_remove_list_text()}
      onconfirm={() => staff.call('DELETE /v1/status-lists/:id', { id }).then(onchange)}
    />
  </Row>
  <dl>
    {#each figures as [label, value] (label)}<div>
        <dt>{label}</dt>
        <dd>{value}</dd>
      </div>{/each}
  </dl>
  {#if lastError}<Notice tone="warning">{faultText(lastError)}</Notice>{/if}
</article>

<style>
  article,
  dl {
    display: grid;
    gap: 0.75rem;
    overflow-wrap: anywhere;
  }
  dl {
    grid-template-columns: repeat(auto-fit, minmax(7.5rem, 1fr));
    margin: 0;
    padding: 0.75rem 1rem;
    border-radius: var(--radius);
    background: var(--page);
  }
  dt {
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
  dd {
    margin: 0;
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
</style>
