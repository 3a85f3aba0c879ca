<script lang="ts">
  import { untrack } from 'svelte'
  import type { FleetView, KioskView } from '../../../shared/fleet/fleet.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'

  const { kiosk, onsaved }: { kiosk: KioskView; onsaved: (view: FleetView) => void } = $props()

  const before = untrack(() => ({ name: kiosk.name, address: kiosk.addresses[0] ?? '' }))
  let name = $state(before.name)
  let address = $state(before.address)

  async function save(): Promise<void> {
    const typed = address.trim()
    const change = {
      ...(name !== before.name && { name }),
      ...(typed &&
        typed !== before.address && { address: typed.includes('://') ? typed : `http://${typed}` }),
    }
    onsaved(await staff.call('PATCH /v1/venue/kiosks/:id', { id: kiosk.id, body: change }))
  }
</script>

<Form submitLabel={m.common_save()} onsubmit={save}>
  <Field label={m.fleet_name()} hint={m.fleet_name_hint()} bind:value={name} required maxlength={100} />
  {#if !kiosk.isSelf}
    <Field
      label={m.fleet_address()}
      hint={m.fleet_address_hint()}
      bind:value={address}
      inputmode="url"
      maxlength={190}
      spellcheck={false}
    />
  {/if}
</Form>
