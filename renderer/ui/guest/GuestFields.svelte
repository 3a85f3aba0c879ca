<script lang="ts">
  import { onMount } from 'svelte'
  import Field from '../Field.svelte'
  import FieldRow from '../FieldRow.svelte'
  import { m } from '../paraglide/messages.js'
  import { Resource } from '../resource.svelte.ts'
  import { staff } from '../session.svelte.ts'
  import type { GuestDraft } from './draft.ts'

  let { eventId, draft = $bindable() }: { eventId: string; draft: GuestDraft } = $props()

  const tiersId = $props.id()
  const tiers = new Resource(() => staff.call('GET /v1/events/:id/tiers', { id: eventId }))

  onMount(() => void tiers.refresh())
</script>

<Field
  label={m.desk_full_name()}
  name="name"
  bind:value={draft.name}
  required
  maxlength={200}
  autocapitalize="words"
/>
<FieldRow>
  <Field label={m.desk_tier()} name="tier" bind:value={draft.tier} list={tiersId} maxlength={100} />
  <Field
    label={m.desk_email()}
    name="email"
    bind:value={draft.email}
    inputmode="email"
    autocapitalize="none"
    maxlength={254}
  />
</FieldRow>
<datalist id={tiersId}>
  {#each tiers.value?.items ?? [] as tier (tier)}<option value={tier}></option>{/each}
</datalist>
