<script lang="ts">
  import type { Gate, GateFailure } from '../../../shared/gates/gates.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { clockTime, localTimeZone } from '../../ui/time.ts'
  import DeviceRow from '../parts/DeviceRow.svelte'
  import { relayText } from './relay-draft.ts'

  const RESULT_SHOWN_MS = 8000

  interface Props {
    gate: Gate
    doors: { value: string; label: string }[]
    onedit: () => void
    onchange: () => Promise<void>
  }

  const { gate, doors, onedit, onchange }: Props = $props()

  const testing = new Action()
  let tested = $state.raw<{ failure?: GateFailure }>()
  const { id, name, enabled, problem, missed, lastPulseAt } = $derived(gate)
  const failure = $derived(tested?.failure ?? problem)
  const served = $derived(doors.find(({ value }) => value === gate.servedLockId)?.label)
  const door = $derived(
    gate.lockId
      ? (served ?? m.devices_door_removed())
      : served
        ? m.devices_following({ door: served })
        : m.devices_no_door(),
  )
  const time = (at: string): string => clockTime(at, localTimeZone())
  const serves = $derived(`${m[`gates_direction_${gate.direction}`]()} · ${door}`)
  const facts = $derived([
    relayText(gate.relay),
    lastPulseAt && m.gates_last_pulse({ time: time(lastPulseAt) }),
  ])

  async function test(): Promise<void> {
    tested = undefined
    tested = await staff.call('POST /v1/gates/:id/tests', { id })
    await onchange()
  }

  $effect(() => {
    if (!tested) return
    const timer = setTimeout(() => (tested = undefined), RESULT_SHOWN_MS)
    return () => clearTimeout(timer)
  })
</script>

<DeviceRow {name} {serves} {facts}>
  {#snippet badge()}
    {#if !enabled}<Badge tone="warning">{m.devices_state_off()}</Badge>
    {:else if failure}<Badge tone="error">{m.gates_not_working()}</Badge>
    {:else}<Badge tone="success">{m.devices_state_ready()}</Badge>{/if}
  {/snippet}
  {#snippet buttons()}
    <ButtonRow>
      {#if enabled}<Button onclick={() => testing.run(test)}>{m.gates_test()}</Button>{/if}
      <Button aria-label={m.devices_settings_of(gate)} onclick={onedit}>{m.devices_settings()}</Button>
      <ConfirmButton
        label={m.gates_remove()}
        title={m.gates_remove_title({ name })}
        text={m.gates_remove_text()}
        onconfirm={() => staff.call('DELETE /v1/gates/:id', { id }).then(onchange)}
      />
    </ButtonRow>
  {/snippet}
  {#if testing.error}<Notice tone="error">{testing.error}</Notice>{/if}
  {#if failure}
    <Notice tone="error">{m[`gates_cause_${failure.cause}`]()}<br /><small>{failure.detail}</small></Notice>
  {:else if tested}
    <Notice tone="success">{m.gates_tested()}</Notice>
  {/if}
  {#if missed}
    <Notice tone="warning">
      {m.gates_missed_count({ count: missed.count, time: time(missed.at) })}
      {#if missed.cause !== failure?.cause}{m[`gates_cause_${missed.cause}`]()}{/if}
    </Notice>
  {/if}
</DeviceRow>
