<script lang="ts">
  import type { ApplicationView } from '../../../shared/issuer/applications.ts'
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'
  import { clockTime } from '../time.ts'

  const { application, timeZone }: { application: ApplicationView; timeZone: string } = $props()
</script>

{#if application.repeats}
  {@const { count, latest } = application.repeats}
  <Notice tone="warning">
    <strong>{m.applications_repeat()}.</strong>
    {m[`applications_same_${latest.same}`]({ time: clockTime(latest.receivedAt, timeZone) })}
    {m[`applications_earlier_${latest.state}`]({ reason: latest.reason ?? '' })}
    {#if count > 1}{m.applications_earlier_count({ count })}{/if}
  </Notice>
{/if}
