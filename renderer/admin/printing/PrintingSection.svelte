<script lang="ts">
  import { onMount } from 'svelte'
  import Card from '../../ui/Card.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import FailedBadges from '../../ui/print/FailedBadges.svelte'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import SettingsForm from './SettingsForm.svelte'

  const settings = new Resource(() => staff.call('GET /v1/printing'))

  onMount(() => void settings.refresh())
</script>

<FailedBadges />
<Card title={m.print_settings()}>
  <p>{m.print_at_event()}</p>
  <Loaded resource={settings}>
    {#snippet children(saved)}<SettingsForm {saved} />{/snippet}
  </Loaded>
</Card>
