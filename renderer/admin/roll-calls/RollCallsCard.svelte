<script lang="ts">
  import ListChecks from '@lucide/svelte/icons/list-checks'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Empty from '../../ui/Empty.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { numberText } from '../../ui/numbers.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import RollCallButton from '../../ui/roll-call/RollCallButton.svelte'
  import RollCallDialog from '../../ui/roll-call/RollCallDialog.svelte'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { clockTime } from '../../ui/time.ts'
  import type { EventPartProps } from '../section.ts'

  const POLL_MS = 10_000

  const { event }: EventPartProps = $props()
  const rollCalls = new Resource(() => staff.call('GET /v1/events/:id/roll-calls', { id: event.id }))
  let rollCallId = $state<string>()

  function close(): void {
    rollCallId = undefined
    void rollCalls.refresh()
  }

  $effect(() => rollCalls.poll(POLL_MS))
</script>

<Card title={m.roll_records()}>
  {#snippet aside()}{#if staff.can('door:scan')}<RollCallButton {event} onclose={close} />{/if}{/snippet}
  <Loaded resource={rollCalls}>
    {#snippet children({ items })}
      {#each items as { id, started, ended, safe, missing, unnamed } (id)}
        <Row
          icon={ListChecks}
          name={clockTime(started.at, event.timeZone)}
          role={started.by}
          details={[
            `${m.roll_safe()}: ${numberText(safe)}`,
            unnamed > 0 && m.roll_unnamed({ count: numberText(unnamed) }),
            ended
              ? m.roll_ended({ time: clockTime(ended.at, event.timeZone), by: ended.by })
              : m.roll_running(),
          ]}
        >
          <Badge tone={missing > 0 ? 'error' : 'success'}>{m.roll_missing()}: {numberText(missing)}</Badge>
          <Button onclick={() => (rollCallId = id)}>{m.roll_open()}</Button>
        </Row>
      {:else}
        <Empty icon={ListChecks} text={m.roll_none()} />
      {/each}
    {/snippet}
  </Loaded>
</Card>
{#if rollCallId}<RollCallDialog {event} {rollCallId} onclose={close} />{/if}
