<script lang="ts">
  import { untrack } from 'svelte'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import ButtonRow from '../ui/ButtonRow.svelte'
  import Card from '../ui/Card.svelte'
  import { detailsOf, draftOf, refuseDoubleLabels } from '../ui/guest/draft.ts'
  import GuestExtras from '../ui/guest/GuestExtras.svelte'
  import GuestFields from '../ui/guest/GuestFields.svelte'
  import More from '../ui/More.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { staff } from '../ui/session.svelte.ts'
  import type { Desk } from './desk.svelte.ts'

  const { desk, typed }: { desk: Desk; typed: string } = $props()

  const first = untrack(() => (typed.includes('@') ? { name: '', email: typed } : { name: typed, email: '' }))
  let draft = $state(draftOf(first))
  let showsMore = $state(false)
  let form = $state<HTMLFormElement>()
  const action = new Action()

  function issue(checkIn: boolean, event: Event): void {
    event.preventDefault()
    if (form?.reportValidity()) void action.run(() => send(checkIn), form)
  }

  async function send(checkIn: boolean): Promise<void> {
    refuseDoubleLabels(draft)
    await desk.issue(detailsOf(draft), checkIn)
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement) || !form?.contains(event.target))
      return
    if (event.shiftKey && staff.can('door:scan')) issue(true, event)
  }

  $effect(() => form?.querySelectorAll('input')[first.name ? 1 : 0]?.focus())
</script>

<svelte:window {onkeydown} />

<Card title={m.desk_issue_title()}>
  <form bind:this={form} onsubmit={(event) => issue(false, event)} aria-busy={action.busy}>
    <GuestFields eventId={desk.eventId} bind:draft />
    <More label={m.desk_more_details()} bind:open={showsMore}>
      {#if showsMore}<GuestExtras eventId={desk.eventId} bind:draft />{/if}
    </More>
    {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
    <ButtonRow>
      <Button type="submit" variant="primary">{m.desk_issue()}<kbd aria-hidden="true">↵</kbd></Button>
      {#if staff.can('door:scan')}
        <Button aria-keyshortcuts="Shift+Enter" onclick={(event) => issue(true, event)}>
          {m.desk_issue_and_check_in()}<kbd aria-hidden="true">⇧ ↵</kbd>
        </Button>
      {/if}
      <Button variant="quiet" onclick={() => desk.close()}>{m.common_cancel()}</Button>
    </ButtonRow>
  </form>
</Card>

<style>
  form {
    display: grid;
    gap: 1rem;
  }
  kbd {
    padding: 0 0.35rem;
    border: 1px solid;
    border-radius: 0.3rem;
    font: inherit;
    font-size: 0.75rem;
    white-space: nowrap;
  }
  @media (pointer: coarse) {
    kbd {
      display: none;
    }
  }
</style>
