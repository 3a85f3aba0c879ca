<script lang="ts">
  import DoorOpen from '@lucide/svelte/icons/door-open'
  import Plus from '@lucide/svelte/icons/plus'
  import { onMount } from 'svelte'
  import type { Gate } from '../../../shared/gates/gates.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { doorOption, readDoors } from '../../ui/doors.ts'
  import Empty from '../../ui/Empty.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import GateForm from './GateForm.svelte'
  import GateRow from './GateRow.svelte'

  const POLL_MS = 2000

  const found = new Resource(async () => {
    const { items: gates } = await staff.call('GET /v1/gates')
    const include = gates.flatMap(({ lockId, servedLockId }) => [lockId, servedLockId])
    return { gates, doors: (await readDoors(staff, { include })).map(doorOption) }
  })
  const gatePorts = $derived(
    found.value?.gates.flatMap(({ relay }) => ('path' in relay ? relay.path : [])) ?? [],
  )
  let editing = $state.raw<{ title: string; gate?: Gate }>()

  async function finish(): Promise<void> {
    await found.refresh()
    editing = undefined
  }

  onMount(() => found.poll(POLL_MS))
</script>

<Card title={m.gates_list()}>
  {#snippet aside()}
    <Button variant="primary" onclick={() => (editing = { title: m.gates_add() })}>
      <Plus size={18} aria-hidden="true" />{m.gates_add()}
    </Button>
  {/snippet}
  <p>{m.gates_lead()}</p>
  <Loaded resource={found}>
    {#snippet children({ gates, doors })}
      {#if found.error}<Notice tone="error">{found.error}</Notice>{/if}
      {#each gates as gate (gate.id)}
        <GateRow
          {gate}
          {doors}
          onchange={() => found.refresh()}
          onedit={() => (editing = { title: m.devices_settings_of(gate), gate })}
        />
      {:else}
        <Empty icon={DoorOpen} text={m.gates_none()} />
      {/each}
    {/snippet}
  </Loaded>
  <Notice>{m.gates_safety()}</Notice>
</Card>

<Dialog bind:open={() => !!editing, () => (editing = undefined)} title={editing?.title ?? ''}>
  {#if editing}
    <GateForm gate={editing.gate} doors={found.value?.doors ?? []} {gatePorts} ondone={finish} />
  {/if}
</Dialog>
