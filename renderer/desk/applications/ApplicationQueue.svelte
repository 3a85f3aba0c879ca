<script lang="ts">
  import Inbox from '@lucide/svelte/icons/inbox'
  import { onMount } from 'svelte'
  import type { ApplicationPage, ApplicationView, Decision } from '../../../shared/issuer/applications.ts'
  import { ApiError } from '../../ui/api.ts'
  import Button from '../../ui/Button.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import ReviewForm from './ReviewForm.svelte'

  const { timeZone }: { timeZone: string } = $props()

  const POLL_MS = 3000
  const read = (offset: number): Promise<ApplicationPage> =>
    staff.call('GET /v1/applications', { query: { limit: 1, offset } })
  const queue = new Resource(() => read(0))
  const count = $derived(queue.value?.total ?? 0)
  let open = $state(false)
  let outcome = $state<string>()
  /** It stays put while the queue changes, so that nobody decides on one that they have not read. */
  let shown = $state.raw<{ application?: ApplicationView; offset: number }>({ offset: 0 })

  async function show(offset: number): Promise<void> {
    const page = await read(offset)
    if (page.items.length === 0 && offset > 0) return show(0)
    queue.set({ ...page, items: queue.value?.items ?? [] })
    shown = { application: page.items[0], offset }
  }

  async function start(): Promise<void> {
    outcome = undefined
    await show(0).catch(() => (shown = { application: queue.value?.items[0], offset: 0 }))
    open = true
  }

  async function decide({ id }: ApplicationView, decision: Decision): Promise<void> {
    try {
      await staff.call('POST /v1/applications/:id/review', { id, body: decision })
      outcome = decision.approved ? m.applications_was_approved() : m.applications_was_rejected()
    } catch (error) {
      if (!(error instanceof ApiError && error.code === 'already_decided')) throw error
      outcome = m.applications_was_decided()
    }
    await show(shown.offset)
  }

  function skip(): Promise<void> {
    outcome = undefined
    return show(shown.offset + 1)
  }

  onMount(() => queue.poll(POLL_MS))
</script>

{#if count > 0}
  <div>
    <Inbox aria-hidden="true" />
    <p role="status">{m.applications_waiting({ count })}</p>
    <Button onclick={start}>{m.applications_review()}</Button>
  </div>
{/if}
<Dialog bind:open title={count > 0 ? m.applications_waiting({ count }) : m.applications_title()}>
  {#if outcome}<Notice>{outcome}</Notice>{/if}
  {#each shown.application ? [shown.application] : [] as application (application.id)}
    <ReviewForm
      {application}
      {timeZone}
      decide={(decision) => decide(application, decision)}
      skip={count > 1 ? skip : undefined}
    />
  {:else}
    {#if count > 0}<Button onclick={start}>{m.applications_review()}</Button>
    {:else}{m.applications_none_waiting()}{/if}
  {/each}
</Dialog>

<style>
  div {
    display: flex;
    gap: 0.75rem;
    align-items: center;
    padding: 0.5rem 1rem;
    border-radius: var(--radius);
    background: var(--brand-soft);
  }
  p {
    flex: 1;
    font-weight: 600;
  }
</style>
