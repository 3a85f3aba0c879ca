<script lang="ts">
  import { datesText } from '../../shared/events/dates.ts'
  import CentredPage from '../ui/CentredPage.svelte'
  import Field from '../ui/Field.svelte'
  import Form from '../ui/Form.svelte'
  import { language } from '../ui/language.svelte.ts'
  import Loaded from '../ui/Loaded.svelte'
  import Meter from '../ui/Meter.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { clockTime } from '../ui/time.ts'
  import Guests from './Guests.svelte'
  import { Owner } from './owner.svelte.ts'

  const POLL_MS = 15_000

  const owner = new Owner(encodeURI(location.hash.slice(1)))
  const event = $derived(owner.list.value?.event)
  const lead = $derived(event ? [event.name, datesText(event, language.current), event.place] : [])
  let name = $state('')

  $effect(() => (owner.hasEnded ? undefined : owner.list.poll(POLL_MS)))

  async function add(): Promise<void> {
    const sent = name
    await owner.add(sent)
    if (name === sent) name = ''
  }
</script>

{#if owner.hasEnded}
  <CentredPage title={m.lists_own_ended()} lead={m.lists_own_ended_lead()} />
{:else}
  <CentredPage title={owner.list.value?.name ?? m.lists_own_title()} lead={lead.filter(Boolean).join(' · ')}>
    <Loaded resource={owner.list}>
      {#snippet children({ event, quota, until, closed, guests, arrived, placesLeft, items })}
        <div class="count">
          <p role="status">
            <strong>
              {quota === undefined ? m.lists_guests({ guests }) : m.lists_guests_of({ guests, quota })}
            </strong>
            · {m.lists_arrived_count({ arrived })}
          </p>
          {#if quota}<Meter value={guests} of={quota} />{/if}
          {#if until}<p>{m.lists_own_until({ time: clockTime(until, event.timeZone) })}</p>{/if}
        </div>
        {#if owner.list.error}<Notice tone="warning">{owner.list.error}</Notice>{/if}
        {#if closed}
          <Notice>{m.lists_own_closed()}</Notice>
        {:else if placesLeft === 0}
          <Notice>{m.lists_own_full()}</Notice>
        {:else}
          <Form wide submitLabel={m.lists_own_add()} onsubmit={add}>
            <Field
              label={m.lists_own_name()}
              name="name"
              required
              maxlength={200}
              autocapitalize="words"
              bind:value={name}
            />
          </Form>
        {/if}
        <Guests {owner} {items} eventName={event.name} />
      {/snippet}
    </Loaded>
  </CentredPage>
{/if}

<style>
  .count {
    display: grid;
    gap: 0.5rem;
  }
</style>
