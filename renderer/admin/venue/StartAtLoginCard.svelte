<script lang="ts">
  import { onMount } from 'svelte'
  import type { ShellBridge } from '../../../shared/venue/shell.ts'
  import Card from '../../ui/Card.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Switch from '../../ui/Switch.svelte'

  const { shell }: { shell: ShellBridge } = $props()
  let on = $state(false)
  let refused = $state(false)

  async function change(wanted: boolean): Promise<void> {
    on = wanted
    on = await shell.startAtLogin(wanted).catch(() => !wanted)
    refused = on !== wanted
  }

  onMount(async () => {
    on = await shell.startAtLogin()
  })
</script>

<Card title={m.admin_computer()}>
  <Switch
    label={m.admin_start_at_login()}
    hint={m.admin_start_at_login_hint()}
    bind:checked={() => on, change}
  />
  {#if refused}<Notice tone="error">{m.admin_start_at_login_refused()}</Notice>{/if}
</Card>
