<script lang="ts">
  import { onMount } from 'svelte'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { dateAndTime } from '../../ui/dates.ts'

  const period = new Resource(() => staff.call('GET /v1/backups/lost-period'))
  const lost = $derived(period.value?.restored)
  const dismissing = new Action()

  async function dismiss(): Promise<void> {
    await staff.call('DELETE /v1/backups/lost-period')
    period.set(undefined)
  }

  onMount(() => void period.refresh())
</script>

{#if lost}
  <div>
    <Notice tone="warning">
      {m.backups_lost({ from: dateAndTime(lost.from), until: dateAndTime(lost.until) })}
      {lost.hasRejoined
        ? m.fleet_rejoined()
        : lost.wasInVenue
          ? m.backups_lost_venue()
          : m.backups_lost_alone()}
    </Notice>
    <Button onclick={() => dismissing.run(dismiss)}>{m.backups_dismiss()}</Button>
  </div>
  {#if dismissing.error}<Notice tone="error">{dismissing.error}</Notice>{/if}
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.75rem;
    align-items: center;
  }
</style>
