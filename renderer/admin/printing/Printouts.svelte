<script lang="ts">
  import Card from '../../ui/Card.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { route } from '../route.svelte.ts'
  import type { EventPartProps } from '../section.ts'
  import Sheets from './Sheets.svelte'

  const { event }: EventPartProps = $props()
</script>

<Card title={m.print_many()}>
  {#snippet aside()}<a href="/admin/printing" onclick={route.follow}>{m.print_change_settings()}</a>{/snippet}
  <Sheets eventId={event.id} />
</Card>
