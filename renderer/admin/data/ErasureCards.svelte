<script lang="ts">
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import Meter from '../../ui/Meter.svelte'
  import { numberText } from '../../ui/numbers.ts'
  import type { EventPartProps } from '../section.ts'
  import ScheduleForm from './ScheduleForm.svelte'

  const { event }: EventPartProps = $props()
  const erasure = new Resource(() => staff.call('GET /v1/events/:id/erasure', { id: event.id }))
  const running = $derived(erasure.value?.running ?? false)
  let confirming = $state(false)
  let typed = $state('')

  $effect(() => erasure.poll(running ? 1000 : 15_000))

  const plain = (text: string): string => text.normalize('NFKC').replace(/\s/g, '').toLowerCase()

  function ask(): void {
    typed = ''
    confirming = true
  }

  async function eraseAll(): Promise<void> {
    if (plain(typed) !== plain(event.name)) throw new Error(m.reports_name_differs())
    await staff.call('DELETE /v1/events/:id/personal-data', { id: event.id })
    await erasure.refresh()
    confirming = false
  }
</script>

<Loaded resource={erasure}>
  {#snippet children({ guests, erased, rewriteOwed, schedule })}
    {@const counts = { erased: numberText(erased), total: numberText(guests) }}
    <Card title={m.reports_schedule()}>
      <ScheduleForm {event} {schedule} onsaved={() => erasure.refresh()} />
    </Card>
    <Card title={m.reports_erase_now()}>
      <p class="hint">{m.reports_erase_hint()}</p>
      {#if running}
        <Notice>{m.reports_erasing(counts)}</Notice>
        <Meter value={erased} of={guests} />
      {:else if erased > 0}
        <Notice tone={erased === guests ? 'success' : 'info'}>
          {m.reports_erased(counts)}
          {#if rewriteOwed}{m.reports_rewrite_owed()}{/if}
        </Notice>
      {/if}
      <div>
        <Button variant="danger" disabled={running || erased === guests} onclick={ask}>
          {m.reports_erase_all()}
        </Button>
      </div>
    </Card>
  {/snippet}
</Loaded>

<Dialog bind:open={confirming} title={m.reports_erase_all_title({ event: event.name })}>
  <Form submitLabel={m.reports_erase_for_good()} onsubmit={eraseAll}>
    <p>{m.reports_erase_all_text()}</p>
    <Notice tone="warning">{m.reports_erase_tickets()}</Notice>
    <Field label={m.reports_type_name()} hint={event.name} required bind:value={typed} />
  </Form>
</Dialog>

<style>
  .hint {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
