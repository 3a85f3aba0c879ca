<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { onMount } from 'svelte'
  import type { Scanner } from '../../../shared/codes/devices.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import ScannerAssignment from '../../ui/scanner/ScannerAssignment.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { readDoorOptions } from './doors.ts'
  import { LiveTest } from './live-test.svelte.ts'
  import LiveTestCard from './LiveTestCard.svelte'
  import PortForm from './PortForm.svelte'
  import ScannerForm from './ScannerForm.svelte'
  import ScannerRow from './ScannerRow.svelte'

  const POLL_MS = 1500

  const test = new LiveTest()
  const found = new Resource(async () => {
    const wasOn = test.on
    const list = await staff.call('GET /v1/scanners')
    const doors = await readDoorOptions(list)
    return { list, doors, testElsewhere: list.testing && !wasOn && !test.on }
  })
  let editing = $state.raw<{ title: string; scanner?: Scanner }>()

  async function finish(): Promise<void> {
    await found.refresh()
    editing = undefined
  }

  onMount(() => found.poll(POLL_MS))
</script>

<LiveTestCard {test} elsewhere={found.value?.testElsewhere ?? false} />

<Card title={m.devices_list()}>
  {#snippet aside()}
    <Button onclick={() => (editing = { title: m.devices_add_port() })}>
      <Plus size={18} aria-hidden="true" />{m.devices_add_port()}
    </Button>
  {/snippet}
  <Loaded resource={found}>
    {#snippet children({ list, doors })}
      {#if found.error}<Notice tone="error">{found.error}</Notice>{/if}
      {#each ['hid', 'serial'] as const as kind (kind)}
        {#if list.unavailable[kind]}
          <Notice tone="warning">
            {m[`devices_unavailable_${kind}`]()}<br /><small>{list.unavailable[kind]}</small>
          </Notice>
        {/if}
      {/each}
      {#each list.items as scanner (scanner.id)}
        <ScannerRow
          {scanner}
          {list}
          {doors}
          onedit={() => (editing = { title: m.devices_settings_of(scanner), scanner })}
        />
      {:else}
        <Notice>{m.devices_none()}</Notice>
      {/each}
    {/snippet}
  </Loaded>
</Card>

<Card title={m.devices_this_browser()}><ScannerAssignment /></Card>

<Dialog bind:open={() => !!editing, () => (editing = undefined)} title={editing?.title ?? ''}>
  {#if editing?.scanner}
    <ScannerForm scanner={editing.scanner} doors={found.value?.doors ?? []} ondone={finish} />
  {:else if editing}
    <PortForm ondone={finish} />
  {/if}
</Dialog>
