<script lang="ts">
  import Send from '@lucide/svelte/icons/send'
  import { onMount } from 'svelte'
  import { type Delivery, DELIVERY_STATES, type DeliveryState } from '../../../shared/issuer/webhooks.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Row from '../../ui/Row.svelte'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { clockTime, localTimeZone } from '../../ui/time.ts'
  import { reasonText, typeText } from './wording.ts'

  const LIMIT = 25
  const STATES = {
    waiting: { label: m.webhooks_state_waiting, tone: 'warning' },
    sent: { label: m.webhooks_state_sent, tone: 'success' },
    failed: { label: m.webhooks_state_failed, tone: 'error' },
  } as const

  let filter = $state<DeliveryState | ''>('')
  const log = new Resource(() =>
    staff.call('GET /v1/webhooks/deliveries', { query: { limit: LIMIT, state: filter || undefined } }),
  )
  const action = new Action()
  const timeZone = localTimeZone()

  function setFilter(state: DeliveryState | ''): void {
    filter = state
    void log.refresh()
  }

  function detailsOf({
    createdAt,
    attempts,
    reason,
    lastStatus,
    nextAttemptAt,
  }: Delivery): (string | undefined)[] {
    return [
      clockTime(createdAt, timeZone),
      m.webhooks_attempts({ count: attempts }),
      reason
        ? reasonText(reason, lastStatus).replace(/\.$/, '')
        : lastStatus
          ? `HTTP ${lastStatus}`
          : undefined,
      nextAttemptAt && m.webhooks_next({ time: clockTime(nextAttemptAt, timeZone) }),
    ]
  }

  async function retry({ id }: Delivery): Promise<void> {
    await staff.call('POST /v1/webhooks/deliveries/:id/retry', { id })
    await log.refresh()
  }

  onMount(() => log.poll(2000))
</script>

<Card title={m.webhooks_log()}>
  <div class="lead">
    <p>{m.webhooks_log_lead()}</p>
    <Select
      label={m.webhooks_filter()}
      bind:value={() => filter, setFilter}
      options={[
        { value: '', label: m.webhooks_all() },
        ...DELIVERY_STATES.map((value) => ({ value, label: STATES[value].label() })),
      ]}
    />
  </div>
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  <Loaded resource={log}>
    {#snippet children({ items })}
      {#each items as delivery (delivery.id)}
        {@const { label, tone } = STATES[delivery.state]}
        <Row icon={Send} name={delivery.host} role={typeText(delivery.type)} details={detailsOf(delivery)}>
          <div class="state">
            {#if delivery.canRetry}
              <Button onclick={() => action.run(() => retry(delivery))}>{m.webhooks_retry()}</Button>
            {/if}
            <Badge {tone}>{label()}</Badge>
          </div>
        </Row>
      {:else}
        <p class="aside">{m.webhooks_log_empty()}</p>
      {/each}
      {#if items.length === LIMIT}<p class="aside">{m.webhooks_log_more({ limit: LIMIT })}</p>{/if}
    {/snippet}
  </Loaded>
</Card>

<style>
  .lead,
  .state {
    display: flex;
    flex-wrap: wrap;
    gap: 0.75rem 1rem;
    align-items: center;
  }
  .lead p {
    flex: 1 1 18rem;
  }
  .aside {
    color: var(--ink-soft);
  }
</style>
