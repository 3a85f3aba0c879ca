<script lang="ts">
  import { onMount } from 'svelte'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'

  const { ondone }: { ondone: () => Promise<void> } = $props()

  const ports = new Resource(() => staff.call('GET /v1/serial-ports'))
  const options = $derived(
    (ports.value?.items ?? []).map(({ path, manufacturer }) => ({
      value: path,
      label: manufacturer ? `${manufacturer} · ${path}` : path,
    })),
  )
  let path = $state('')

  async function add(): Promise<void> {
    await staff.call('POST /v1/scanners', { body: { path } }).catch(translated('devices'))
    await ondone()
  }

  onMount(() => void ports.refresh())
</script>

<!-- The form waits for the list, which would move it under the pointer. -->
{#if !ports.value && !ports.error}
  <p role="status">{m.common_loading()}</p>
{:else}
  <Form submitLabel={m.devices_add()} onsubmit={add}>
    <p>{m.devices_port_hint()}</p>
    {#if options.length > 0}
      <Select
        label={m.devices_port()}
        options={[...options, { value: '', label: m.devices_port_other() }]}
        bind:value={
          () => (options.some(({ value }) => value === path) ? path : ''), (chosen) => (path = chosen)
        }
      />
    {/if}
    <Field label={m.devices_path()} hint={m.devices_path_hint()} bind:value={path} required maxlength={300} />
  </Form>
{/if}
