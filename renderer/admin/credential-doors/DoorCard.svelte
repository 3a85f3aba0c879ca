<script lang="ts">
  import type { Snippet } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import { doorLabel, type ListedDoor } from '../../ui/doors.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { kioskPath } from '../../ui/staff-pages.ts'
  import { eventPath } from '../addresses.ts'
  import { summarise } from '../parts/door/rules-summary.ts'
  import { askingSentence, type Catalogue } from '../parts/query/catalogue.ts'
  import { route } from '../route.svelte.ts'

  const { catalogue, door, children }: { catalogue: Catalogue; door: ListedDoor; children: Snippet } =
    $props()
</script>

<Card title={doorLabel(door)}>
  {#snippet aside()}
    <ButtonRow>
      {@render children()}
      <Button onclick={() => route.go(eventPath(door.eventId))}>{m.admin_tab_reports()}</Button>
      <Button onclick={() => location.assign(kioskPath(door.id))}>{m.admin_open_kiosk()}</Button>
    </ButtonRow>
  {/snippet}
  <p>{askingSentence(catalogue, door)}<br />{summarise(door.rules)}</p>
</Card>

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
