<script lang="ts">
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'

  interface Props {
    eventId: string
    ondone: () => Promise<void>
  }

  const { eventId, ondone }: Props = $props()

  async function checkOut(): Promise<void> {
    await staff.call('POST /v1/events/:id/check-outs', { id: eventId })
    await ondone()
  }
</script>

<!-- This also shows while nobody seems to be inside, since a door that is out of contact may have let guests in. -->
{#if staff.can('door:correct')}
  <div>
    <ConfirmButton
      label={m.reports_check_out_all()}
      title={m.reports_check_out_all_title()}
      text={m.reports_check_out_all_text()}
      variant="plain"
      onconfirm={checkOut}
    />
  </div>
{/if}
