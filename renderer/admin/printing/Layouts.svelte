<script lang="ts">
  import { onMount } from 'svelte'
  import { LayoutKind } from '../../../shared/tickets/layout/layout.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import type { EventPartProps } from '../section.ts'
  import { LayoutDraft } from './layout-draft.svelte.ts'
  import LayoutEditor from './LayoutEditor.svelte'

  const { event, onchanged }: EventPartProps = $props()

  let shown = $state<LayoutKind>('badge')
  const loaded = new Resource(async () => {
    const { id } = event
    const { label } = await staff.call('GET /v1/printing')
    const draftOf = async (kind: LayoutKind): Promise<LayoutDraft> => {
      const { layout } = await staff.call('GET /v1/events/:id/layouts/:kind', { id, kind })
      return new LayoutDraft({ kind, layout, label, event: () => event, onchanged })
    }
    const [badge, ticket, { items }] = await Promise.all([
      draftOf('badge'),
      draftOf('ticket'),
      staff.call('GET /v1/events/:id/fields', { id }),
    ])
    return { drafts: { badge, ticket }, labels: items.map((field) => field.label) }
  })

  onMount(() => void loaded.refresh())
</script>

<Card title={m.layout_title()}>
  {#snippet aside()}
    <ButtonRow>
      {#each LayoutKind.options as kind (kind)}
        <Button
          variant={kind === shown ? 'primary' : 'plain'}
          aria-pressed={kind === shown}
          onclick={() => (shown = kind)}
        >
          {m[`layout_kind_${kind}`]()}
        </Button>
      {/each}
    </ButtonRow>
  {/snippet}
  <Loaded resource={loaded}>
    {#snippet children({ drafts, labels })}
      {#key shown}<LayoutEditor draft={drafts[shown]} {labels} />{/key}
    {/snippet}
  </Loaded>
</Card>
