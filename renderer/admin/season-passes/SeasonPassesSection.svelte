<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import Tickets from '@lucide/svelte/icons/tickets'
  import { onMount } from 'svelte'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Empty from '../../ui/Empty.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Row from '../../ui/Row.svelte'
  import { eventPath } from '../addresses.ts'
  import { nameAndDate } from '../parts/events/wording.ts'
  import { route } from '../route.svelte.ts'
  import SeasonForm from './SeasonForm.svelte'
  import { admits, readSeasons } from './seasons.ts'

  const seasons = new Resource(readSeasons)
  let form = $state.raw<{ pass?: VenueEvent }>()

  async function finish(): Promise<void> {
    await seasons.refresh()
    form = undefined
  }

  onMount(() => void seasons.refresh())
</script>

<Loaded resource={seasons}>
  {#snippet children({ passes, toCome })}
    <Card>
      <p>{m.admin_seasons_lead()}</p>
      {#each passes as pass (pass.id)}
        {@const admitting = toCome.filter((event) => admits(event, pass.id))}
        <Row
          icon={Tickets}
          name={nameAndDate(pass)}
          role={m.admin_season_count({ count: admitting.length })}
          details={[...new Set(admitting.map(({ name }) => name))].slice(0, 5)}
        >
          <Button onclick={() => route.go(eventPath(pass.id, 'guests'))}>{m.admin_season_holders()}</Button>
          <Button onclick={() => (form = { pass })}>{m.admin_season_events()}</Button>
        </Row>
      {:else}
        <Empty icon={Tickets} text={m.admin_seasons_none()} />
      {/each}
      <div>
        <Button variant="primary" onclick={() => (form = {})}>
          <Plus size={18} aria-hidden="true" />{m.admin_season_new()}
        </Button>
      </div>
    </Card>
    <Dialog
      bind:open={() => !!form, () => (form = undefined)}
      title={form?.pass?.name ?? m.admin_season_new()}
    >
      {#if form}<SeasonForm pass={form.pass} {toCome} onsaved={finish} />{/if}
    </Dialog>
  {/snippet}
</Loaded>
