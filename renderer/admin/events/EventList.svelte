<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import Button from '../../ui/Button.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { eventPath } from '../addresses.ts'
  import Tabs from '../parts/Tabs.svelte'
  import { route } from '../route.svelte.ts'
  import EventForm from './EventForm.svelte'
  import EventPages from './EventPages.svelte'

  const VIEWS = ['upcoming', 'past', 'archived'] as const

  const view = $derived(VIEWS.find((one) => one === route.query.get('show')) ?? 'upcoming')
  let search = $state('')
  let adding = $state(route.query.has('new'))
</script>

<div>
  <input
    class="control"
    type="search"
    aria-label={m.admin_search_events()}
    placeholder={m.admin_search_events()}
    maxlength={200}
    bind:value={search}
  />
  <Button variant="primary" onclick={() => (adding = true)}>
    <Plus size={18} aria-hidden="true" />{m.admin_new_event()}
  </Button>
</div>
{#if search.trim()}
  <EventPages title={m.admin_found()} query={{ q: search.trim() }} whenEmpty={m.admin_none_found()} />
{:else}
  <Tabs
    label={m.admin_events_shown()}
    tabs={VIEWS.map((one) => ({
      path: `/admin/events?show=${one}`,
      label: m[`admin_show_${one}`](),
      isOpen: one === view,
    }))}
  />
  {#if view === 'upcoming'}
    <EventPages title={m.admin_when_current()} query={{ when: 'current', archived: 'false' }} />
    <EventPages
      title={m.admin_when_upcoming()}
      query={{ when: 'upcoming', archived: 'false' }}
      whenEmpty={m.admin_none_upcoming()}
    />
    <EventPages title={m.admin_when_undated()} query={{ when: 'undated', archived: 'false' }} />
  {:else if view === 'past'}
    <EventPages
      title={m.admin_show_past()}
      query={{ when: 'past', archived: 'false' }}
      whenEmpty={m.admin_none_past()}
    />
  {:else}
    <EventPages
      title={m.admin_show_archived()}
      query={{ archived: 'true' }}
      whenEmpty={m.admin_none_archived()}
    />
  {/if}
{/if}

<Dialog bind:open={adding} title={m.admin_new_event()}>
  <EventForm onsaved={({ id }) => route.go(eventPath(id))} />
</Dialog>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 1rem;
  }
  input {
    flex: 1 1 16rem;
    width: auto;
  }
</style>
