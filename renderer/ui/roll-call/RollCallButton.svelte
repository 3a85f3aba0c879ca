<script lang="ts">
  import ListChecks from '@lucide/svelte/icons/list-checks'
  import { onMount } from 'svelte'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import { Action } from '../action.svelte.ts'
  import Button from '../Button.svelte'
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'
  import { Resource } from '../resource.svelte.ts'
  import { staff } from '../session.svelte.ts'
  import RollCallDialog from './RollCallDialog.svelte'

  const POLL_MS = 5000

  interface Props {
    event: Pick<VenueEvent, 'id' | 'timeZone'>
    large?: boolean
    onclose?: () => unknown
  }

  const { event, large, onclose }: Props = $props()
  const running = new Resource(() => staff.call('GET /v1/events/:id/running-roll-call', { id: event.id }))
  const action = new Action()
  let rollCallId = $state<string>()

  async function join(): Promise<void> {
    rollCallId = (await staff.call('POST /v1/events/:id/roll-calls', { id: event.id, body: {} })).id
  }

  function close(): void {
    rollCallId = undefined
    void running.refresh()
    onclose?.()
  }

  onMount(() => running.poll(POLL_MS))
</script>

<Button {large} variant={running.value?.rollCall ? 'primary' : 'plain'} onclick={() => action.run(join)}>
  <ListChecks size={18} aria-hidden="true" />{running.value?.rollCall ? m.roll_join() : m.roll_start()}
</Button>
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
{#if rollCallId}<RollCallDialog {event} {rollCallId} onclose={close} />{/if}
