<script lang="ts">
  import { untrack } from 'svelte'
  import { MAIN_TENANT } from '../../../shared/access/access.ts'
  import { LANGUAGE_NAMES, LANGUAGES } from '../../../shared/base/languages.ts'
  import type { Venue, VenueChange } from '../../../shared/venue/venue.ts'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'

  const { venue, onsave }: { venue: Venue; onsave: (change: VenueChange) => Promise<void> } = $props()

  const ownsMachine = staff.current?.principal.tenant === MAIN_TENANT

  let name = $state(untrack(() => venue.name))
  let language = $state(untrack(() => venue.language))
  let phoneAccess = $state(untrack(() => venue.phoneAccess))

  const edit = new Edit(() => ({ name, language, phoneAccess }))

  async function save(): Promise<void> {
    await edit.save(onsave)
    if (edit.isBegun) return
    ;({ name, language, phoneAccess } = venue)
    edit.restart()
  }
</script>

<Form submitLabel={m.common_save()} successText={m.common_saved()} onsubmit={save}>
  <Field label={m.common_venue_name()} bind:value={name} required maxlength={100} />
  <Select
    label={m.branding_language()}
    hint={m.branding_language_hint()}
    bind:value={language}
    options={LANGUAGES.map((value) => ({ value, label: LANGUAGE_NAMES[value] }))}
  />
  {#if ownsMachine}
    <Switch
      label={m.common_phone_access()}
      hint={venue.phoneAccessFixed ? m.admin_phone_access_fixed() : m.common_phone_access_hint()}
      disabled={venue.phoneAccessFixed}
      bind:checked={phoneAccess}
    />
  {/if}
</Form>
