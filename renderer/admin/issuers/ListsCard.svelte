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
    issuers: TrustedIssuer[]
    now: number
    onchange: () => Promise<void>
  }

  const { lists, issuers, now, onchange }: Props = $props()
  const syncing = new Action()
  let failed = $state(false)

  async function sync(): Promise<void> {
    const { items } = await staff.call('POST /v1/status-lists/sync', { timeoutMs: SYNC_TIMEOUT_MS })
    failed = items.some(({ lastError }) => lastError)
    await onchange()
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
  {#if syncing.succeeded && lists.length > 0 && failed === lists.some(({ lastError }) => lastError)}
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
