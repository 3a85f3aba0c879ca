<script lang="ts">
  import type { Pass } from '../../shared/passes/passes.ts'
  import ConfirmButton from '../ui/ConfirmButton.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { staff } from '../ui/session.svelte.ts'

  const { pass, onerased }: { pass: Pick<Pass, 'id' | 'name'>; onerased: () => unknown } = $props()

  async function erase(): Promise<void> {
    await staff.call('DELETE /v1/passes/:id/personal-data', { id: pass.id })
    await onerased()
  }
</script>

<!-- Only an erased guest has no name. -->
{#if pass.name && staff.can('guests:manage')}
  <ConfirmButton
    label={m.reports_erase_guest()}
    title={m.reports_erase_guest_title({ name: pass.name })}
    text="{m.reports_erase_guest_text()} {m.desk_erase_companions()} {m.reports_erase_tickets()}"
    onconfirm={erase}
  />
{/if}
