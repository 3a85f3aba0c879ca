<script lang="ts">
  import Download from '@lucide/svelte/icons/download'
  import Printer from '@lucide/svelte/icons/printer'
  import { onMount } from 'svelte'
  import { PASSES_PER_FILE } from '../../../shared/tickets/print.ts'
  import Button from '../../ui/Button.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { PrintAction } from '../../ui/print/print-action.svelte.ts'
  import PrintStatus from '../../ui/print/PrintStatus.svelte'
  import { printOnPaper } from '../../ui/print/staff-printing.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import GuestChoice from './GuestChoice.svelte'

  const { eventId }: { eventId: string } = $props()

  const counts = new Resource(() => staff.call('GET /v1/events/:id/printable', { id: eventId }))
  const action = new PrintAction()
  const kinds = [
    { value: 'sheets', label: m.print_sheets() },
    { value: 'badges', label: m.print_badges() },
  ]
  let kind = $state<'sheets' | 'badges'>('sheets')
  let whom = $state('all')
  let chosen = $state<string[]>([])

  const route = $derived(`GET /v1/events/:id/${kind}` as const)
  const groups: { value: string; label: string; places: number; query: Record<string, string> }[] =
    $derived.by(() => {
      const { total = 0, issued = 0, tiers = [] } = counts.value ?? {}
      return [
        {
          value: 'all',
          label: m.print_everyone({ count: total }),
          places: issued,
          query: {} as Record<string, string>,
        },
        ...tiers.map(({ tier, count, issued }) => ({
          value: `tier ${tier}`,
          label: m.print_tier({ tier, count }),
          places: issued,
          query: { tier },
        })),
        {
          value: 'chosen',
          label: m.print_chosen(),
          places: chosen.length,
          query: { passes: chosen.join(',') },
        },
      ]
    })
  const files = $derived.by(() => {
    const { places = 0, query } = groups.find(({ value }) => value === whom) ?? {}
    return Array.from({ length: Math.ceil(places / PASSES_PER_FILE) }, (_, index) => ({
      title: m.print_range({
        first: index * PASSES_PER_FILE + 1,
        last: Math.min(places, (index + 1) * PASSES_PER_FILE),
      }),
      query: { ...query, part: `${index + 1}` },
    }))
  })

  onMount(() => void counts.refresh())
</script>

<Loaded resource={counts}>
  {#snippet children({ total })}
    {#if total}
      <FieldRow>
        <Select label={m.print_what()} bind:value={kind} options={kinds} />
        <Select label={m.print_whom()} bind:value={whom} options={groups} />
      </FieldRow>
      {#if whom === 'chosen'}<GuestChoice {eventId} bind:chosen />{/if}
      <p>{m.print_many_hint()}</p>
      <PrintStatus {action} />
      {#each files as { title, query } (title)}
        <div role="group" aria-label={title}>
          <strong>{title}</strong>
          <Button onclick={() => action.run(() => printOnPaper({ route, id: eventId, query }))}>
            <Printer size={18} aria-hidden="true" />{m.print_print()}
          </Button>
          <Button onclick={() => action.download({ route, id: eventId, query })}>
            <Download size={18} aria-hidden="true" />{m.print_download()}
          </Button>
        </div>
      {/each}
    {:else}
      <Notice>{m.print_nothing()}</Notice>
    {/if}
  {/snippet}
</Loaded>

<style>
  p {
    color: var(--ink-soft);
  }
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    align-items: center;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  strong {
    margin-inline-end: auto;
  }
</style>
