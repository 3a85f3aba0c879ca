<script lang="ts">
  import { onMount } from 'svelte'
  import { BAUD_RATES } from '../../../shared/codes/devices.ts'
  import { MAX_CHANNEL } from '../../../shared/gates/gates.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { RELAY_KINDS, type RelayDraft } from './relay-draft.ts'

  const POLL_MS = 3000

  let { relay = $bindable(), gatePorts }: { relay: RelayDraft; gatePorts: string[] } = $props()

  const portList = $props.id()
  const boards = new Resource(() => staff.call('GET /v1/relay-boards'))
  const ports = new Resource(() => staff.call('GET /v1/serial-ports'))
  const paths = $derived(new Set([...(ports.value?.items ?? []).map(({ path }) => path), ...gatePorts]))
  const sockets = $derived(
    new Set([...(boards.value?.items ?? []).map(({ id }) => id), relay.board].filter(Boolean)),
  )
  const { kind } = $derived(relay)
  const same = <Value extends string>(value: Value): { value: Value; label: string } => ({
    value,
    label: value.toUpperCase(),
  })

  onMount(() => void ports.refresh())
  $effect(() => (kind === 'hid' ? boards.poll(POLL_MS) : undefined))
</script>

<Select
  label={m.gates_kind()}
  hint={m[`gates_hint_${kind}`]()}
  options={RELAY_KINDS.map((value) => ({ value, label: m[`gates_kind_${value}`]() }))}
  bind:value={relay.kind}
/>
{#if kind === 'hid'}
  {#if sockets.size > 1 || relay.board}
    <Select
      label={m.gates_board()}
      options={[
        { value: '', label: m.gates_board_only() },
        ...[...sockets].map((socket) => ({ value: socket, label: m.gates_board_in({ socket }) })),
      ]}
      bind:value={relay.board}
    />
  {:else if boards.value && sockets.size === 0}
    <Notice>{m.gates_no_board()}</Notice>
  {/if}
{:else if kind === 'lcus' || kind === 'bytes' || kind === 'line'}
  <Field
    label={m.devices_port()}
    hint={m.devices_path_hint()}
    name="relay.path"
    list={portList}
    bind:value={relay.path}
    required
    maxlength={300}
  />
  <datalist id={portList}>
    {#each paths as path (path)}<option value={path}></option>{/each}
  </datalist>
{:else if kind !== 'url'}
  <Field
    label={m.gates_host()}
    name="relay.host"
    placeholder="192.168.1.50"
    bind:value={relay.host}
    required
    maxlength={260}
  />
  <FieldRow>
    <Field
      label={m.gates_user()}
      name="relay.user"
      placeholder="admin"
      bind:value={relay.user}
      maxlength={100}
    />
    <Field
      label={m.gates_password()}
      name="relay.password"
      type="password"
      autocomplete="new-password"
      bind:value={relay.password}
      maxlength={200}
    />
  </FieldRow>
{/if}
{#if kind === 'line'}
  <Select label={m.gates_line()} options={(['dtr', 'rts'] as const).map(same)} bind:value={relay.line} />
{:else if kind === 'bytes' || kind === 'url'}
  {@const type = kind === 'url' ? 'url' : 'text'}
  <Field label={m[`gates_on_${kind}`]()} name="relay.on" {type} bind:value={relay.on} required />
  <Field
    label={m[`gates_off_${kind}`]()}
    hint={m.gates_off_hint()}
    name="relay.off"
    {type}
    bind:value={relay.off}
  />
  {#if kind === 'url'}
    <Select
      label={m.gates_method()}
      options={(['GET', 'POST'] as const).map(same)}
      bind:value={relay.method}
    />
  {:else}
    <Select
      label={m.devices_baud_rate()}
      options={BAUD_RATES.map(String).map(same)}
      bind:value={relay.baudRate}
    />
  {/if}
{:else}
  <Field
    label={m.gates_channel()}
    name="relay.channel"
    type="number"
    min={1}
    max={MAX_CHANNEL}
    bind:value={relay.channel}
    required
  />
{/if}
