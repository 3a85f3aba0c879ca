<script lang="ts">
  import { onMount } from 'svelte'
  import Field from '../ui/Field.svelte'
  import FieldRow from '../ui/FieldRow.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import type { Desk } from './desk.svelte.ts'

  let { desk, guest = $bindable() }: { desk: Desk; guest: Record<'name' | 'email' | 'tier', string> } =
    $props()
  const tiersId = $props.id()

  onMount(() => void desk.tiers.refresh())
</script>

<Field
  label={m.desk_full_name()}
  name="name"
  bind:value={guest.name}
  required
  maxlength={200}
  autocapitalize="words"
/>
<FieldRow>
  <Field label={m.desk_tier()} name="tier" bind:value={guest.tier} list={tiersId} maxlength={100} />
  <Field
    label={m.desk_email()}
    name="email"
    bind:value={guest.email}
    inputmode="email"
    autocapitalize="none"
    maxlength={254}
  />
</FieldRow>
<datalist id={tiersId}>
  {#each desk.tiers.value?.items ?? [] as tier (tier)}<option value={tier}></option>{/each}
</datalist>
