<script lang="ts">
  import type { KeptList } from '../../../shared/credentials/status-lists.ts'
  import type { TrustedIssuer } from '../../../shared/credentials/trust.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import ListRow from './ListRow.svelte'

  const SYNC_TIMEOUT_MS = 300_000

  interface Props {
    lists: KeptList[]
    /** The lists of other kinds, which a sync fetches too. */
    others: Pick<KeptList, 'lastError'>[]
    issuers: TrustedIssuer[]
    now: number
    onchange: () => Promise<void>
  }

  const { lists, others, issuers, now, onchange }: Props = $props()
  const syncing = new Action()
  const all = $derived([...lists, ...others])
  const isFailing = $derived(all.some(({ lastError }) => lastError))
  let failed = $state(false)

  async function sync(): Promise<void> {
    await staff.call('POST /v1/status-lists/sync', { timeoutMs: SYNC_TIMEOUT_MS })
    await onchange()
    failed = isFailing
  }
</script>

<Card title={m.issuers_lists()}>
  {#snippet aside()}
    <Button aria-busy={syncing.busy} onclick={() => syncing.run(sync)}>
      {syncing.busy ? m.issuers_syncing() : m.issuers_sync()}
    </Button>
  {/snippet}
  <p>{m.issuers_lists_lead()}</p>
  {#if syncing.error}<Notice tone="error">{syncing.error}</Notice>{/if}
  {#if syncing.succeeded && all.length > 0 && failed === isFailing}
    <Notice tone={failed ? 'warning' : 'success'}>
      {failed ? m.issuers_sync_failed() : m.issuers_synced()}
    </Notice>
  {/if}
  {#each lists as list (list.id)}
    <ListRow
      {list}
      issuerName={issuers.find(({ id }) => id === list.issuerId)?.name ?? ''}
      {now}
      {onchange}
    />
  {:else}
    <Notice>{m.issuers_no_lists()}</Notice>
  {/each}
</Card>
