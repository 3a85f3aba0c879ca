<script lang="ts">
  import type { Snippet } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import { doorLabel } from '../../ui/doors.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import type { EventDoor } from '../../ui/scanner/door-choice.ts'
  import { kioskPath } from '../../ui/staff-pages.ts'
  import { summarise } from '../parts/door/rules-summary.ts'
  import { askingSentence, type Catalogue } from '../parts/query/catalogue.ts'

  const { catalogue, door, children }: { catalogue: Catalogue; door: EventDoor; children: Snippet } = $props()
  const { event, lock } = $derived(door)
</script>

<Card title={doorLabel(event, lock)}>
  {#snippet aside()}
    <ButtonRow>
      {@render children()}
      <Button onclick={() => location.assign(kioskPath(lock.id))}>{m.admin_open_kiosk()}</Button>
    </ButtonRow>
  {/snippet}
  <p>{askingSentence(catalogue, lock)}<br />{summarise(lock.rules)}</p>
</Card>

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
