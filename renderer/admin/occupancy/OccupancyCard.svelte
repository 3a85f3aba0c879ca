<script lang="ts">
  import ChartArea from '@lucide/svelte/icons/chart-area'
  import Download from '@lucide/svelte/icons/download'
  import { untrack } from 'svelte'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import { download } from '../../ui/download.ts'
  import Empty from '../../ui/Empty.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import type { EventPartProps } from '../section.ts'
  import OccupancyFigures from './OccupancyFigures.svelte'

  const REFRESH_MS = 30_000

  const { event }: EventPartProps = $props()
  let area = $state('')
  let day = $state('')
  const id = $derived(event.id)
  const query = $derived({ area, day: day || undefined })
  const report = new Resource(() => staff.call('GET /v1/events/:id/occupancy', { id, query }))
  const saving = new Action()

  $effect(() => {
    void [id, query]
    return untrack(() => report.poll(REFRESH_MS))
  })

  async function save(): Promise<void> {
    const input = { id, query: { ...query, language: getLocale() } }
    download(await staff.download('GET /v1/events/:id/exports/occupancy', input))
  }

  const dayText = (date: string): string =>
    new Date(date).toLocaleDateString(getLocale(), { dateStyle: 'full', timeZone: 'UTC' })
</script>

<Card title={m.count_report()}>
  {#snippet aside()}
    <Button aria-busy={saving.busy} onclick={() => saving.run(save)}>
      <Download size={18} aria-hidden="true" />{m.count_download()}
    </Button>
  {/snippet}
  {#if saving.error}<Notice tone="error">{saving.error}</Notice>{/if}
  <Loaded resource={report}>
    {#snippet children(shown)}
      {#if shown.innerAreas.length > 0 || shown.days.length > 1}
        <FieldRow>
          {#if shown.innerAreas.length > 0}
            <Select
              label={m.count_area()}
              options={['', ...shown.innerAreas].map((value) => ({
                value,
                label: value || m.count_whole_event(),
              }))}
              bind:value={() => area, (chosen) => ([area, day] = [chosen, ''])}
            />
          {/if}
          {#if shown.days.length > 1}
            <Select
              label={m.count_day()}
              options={['', ...shown.days].map((value) => ({
                value,
                label: value ? dayText(value) : m.count_all_days(),
              }))}
              bind:value={day}
            />
          {/if}
        </FieldRow>
      {/if}
      {#if shown.isPartial}<Notice tone="warning">{m.count_partial()}</Notice>{/if}
      {#if shown.peak}<OccupancyFigures report={shown} />{:else}<Empty
          icon={ChartArea}
          text={m.count_nobody()}
        />{/if}
    {/snippet}
  </Loaded>
</Card>
