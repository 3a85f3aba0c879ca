<script lang="ts">
  import Download from '@lucide/svelte/icons/download'
  import { type ExportFormat, ExportQuery } from '../../../shared/door/reports.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import { download } from '../../ui/download.ts'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import CashUpTables from '../../ui/walk-ups/CashUpTables.svelte'
  import type { EventPartProps } from '../section.ts'

  const POLL_MS = 10_000
  const FORMATS = ExportQuery.shape.format.unwrap().options

  const { event }: EventPartProps = $props()
  const cashUp = new Resource(() => staff.call('GET /v1/events/:id/cash-up', { id: event.id }))
  const action = new Action()

  async function save(format: ExportFormat): Promise<void> {
    download(await staff.download('GET /v1/events/:id/exports/takings', { id: event.id, query: { format } }))
  }

  $effect(() => cashUp.poll(POLL_MS))
</script>

<Card title={m.walkups_cash_up()}>
  {#snippet aside()}
    {#if cashUp.value?.items.length}
      <ButtonRow>
        {#each FORMATS as format (format)}
          {@const name = format.toUpperCase()}
          <Button
            aria-label={m.walkups_download({ format: name })}
            onclick={() => action.run(() => save(format))}
          >
            <Download size={18} aria-hidden="true" />{name}
          </Button>
        {/each}
      </ButtonRow>
    {/if}
  {/snippet}
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  <Loaded resource={cashUp}>
    {#snippet children(value)}
      <CashUpTables cashUp={value} timeZone={event.timeZone} onchanged={() => cashUp.refresh()} />
    {/snippet}
  </Loaded>
</Card>
