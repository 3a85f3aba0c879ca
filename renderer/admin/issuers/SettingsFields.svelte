<script lang="ts">
  import { untrack } from 'svelte'
  import Field from '../../ui/Field.svelte'
  import More from '../../ui/More.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import TextArea from '../../ui/TextArea.svelte'
  import { MEMBERSHIPS, type SettingsDraft } from './settings-draft.ts'

  let { draft = $bindable() }: { draft: SettingsDraft } = $props()
  let open = $state(untrack(() => !!draft.allowedHosts || MEMBERSHIPS.some((type) => draft[type])))
</script>

<Field
  label={m.issuers_name()}
  hint={m.issuers_name_hint()}
  name="name"
  bind:value={draft.name}
  required
  maxlength={100}
/>
<TextArea
  label={m.issuers_list_addresses()}
  hint={m.issuers_list_addresses_hint()}
  name="statusLists"
  bind:value={draft.statusLists}
/>
<More label={m.issuers_advanced()} bind:open>
  <TextArea
    label={m.issuers_hosts()}
    hint={m.issuers_hosts_hint()}
    name="allowedHosts"
    bind:value={draft.allowedHosts}
  />
  {#each MEMBERSHIPS as type (type)}
    <TextArea label={m[`issuers_${type}`]()} hint={m.issuers_membership_hint()} bind:value={draft[type]} />
  {/each}
</More>
