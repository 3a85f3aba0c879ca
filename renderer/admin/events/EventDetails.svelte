<script lang="ts">
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { readEventsById } from '../parts/events/reading.ts'
  import { nameAndDate, timeAndPlace } from '../parts/events/wording.ts'
  import { route } from '../route.svelte.ts'
  import type { EventPartProps } from '../section.ts'
  import CopyForm from './CopyForm.svelte'
  import EventForm from './EventForm.svelte'
  import RepeatForm from './RepeatForm.svelte'

  const TITLES = { edit: m.admin_edit_event, copy: m.admin_copy, repeat: m.admin_repeat }

  const { event, onchanged }: EventPartProps = $props()
  const admitted = new Resource(() => readEventsById(event.alsoAdmits ?? []))
  const restoring = new Action()
  let form = $state<keyof typeof TITLES>()
  let copies = $state.raw<VenueEvent[]>([])
  const lastCopy = $derived(copies.at(-1))
  const name = $derived(nameAndDate(event))

  async function edited(): Promise<void> {
    await onchanged()
    form = undefined
  }

  function repeated(made: VenueEvent[]): void {
    copies = made
    form = undefined
  }

  async function setArchived(archived: boolean): Promise<void> {
    await staff.call('PATCH /v1/events/:id', { id: event.id, body: { archived } })
    await onchanged()
  }

  async function remove(): Promise<void> {
    await staff.call('DELETE /v1/events/:id', { id: event.id })
    route.redirect('/admin/events')
  }

  $effect(() => void admitted.refresh())
</script>

{#if !event.forCredentials}
  <Card>
    <ButtonRow>
      <Button variant="primary" onclick={() => (form = 'edit')}>{m.admin_edit_event()}</Button>
      <Button onclick={() => (form = 'copy')}>{m.admin_copy()}</Button>
      <Button onclick={() => (form = 'repeat')}>{m.admin_repeat()}</Button>
      {#if event.archived}
        <Button onclick={() => restoring.run(() => setArchived(false))}>{m.admin_unarchive()}</Button>
      {:else}
        <ConfirmButton
          variant="plain"
          label={m.admin_archive()}
          title={m.admin_archive_title({ name })}
          text={m.admin_archive_text()}
          onconfirm={() => setArchived(true)}
        />
      {/if}
      <ConfirmButton
        label={m.admin_delete()}
        title={m.admin_delete_title({ name })}
        text={m.admin_delete_text()}
        onconfirm={remove}
      />
    </ButtonRow>
    {#if restoring.error}<Notice tone="error">{restoring.error}</Notice>{/if}
    {#if lastCopy}
      <Notice tone="success">
        {m.admin_repeated({ count: copies.length, last: timeAndPlace({ ...lastCopy, place: undefined }) })}
      </Notice>
    {/if}
    <p>
      {m.admin_clock_summary(event)}
      {#if admitted.value?.length}<br />{m.admin_also_admits()}
        {admitted.value.map(nameAndDate).join(', ')}.{/if}
    </p>
  </Card>
{/if}

<Dialog bind:open={() => !!form, () => (form = undefined)} title={form ? TITLES[form]() : ''}>
  {#if form === 'edit'}
    <EventForm {event} onsaved={edited} />
  {:else if form === 'copy'}
    <CopyForm {event} />
  {:else if form && event.startsAt}
    <RepeatForm id={event.id} startsAt={event.startsAt} ondone={repeated} />
  {:else if form}
    <Notice>{m.admin_repeat_needs_date()}</Notice>
    <EventForm {event} onsaved={onchanged} />
  {/if}
</Dialog>

<style>
  p {
    color: var(--ink-soft);
    font-size: 0.9rem;
    overflow-wrap: anywhere;
  }
</style>
