<script lang="ts">
  import IdCard from '@lucide/svelte/icons/id-card'
  import { onMount } from 'svelte'
  import { type CardDesign, MEMBERS_PAGE } from '../../../shared/members/members.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import Empty from '../../ui/Empty.svelte'
  import Field from '../../ui/Field.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { countText, nameText, STATES } from './wording.ts'

  const { design, onopen }: { design: CardDesign; onopen: (id: string) => void } = $props()

  let q = $state('')
  let offset = $state(0)
  const page = new Resource(() =>
    staff.call('GET /v1/card-designs/:id/members', { id: design.id, query: { q, offset } }),
  )

  export function refresh(): void {
    void page.refresh()
  }

  function show(from: number, sought = q): void {
    offset = from
    q = sought
    refresh()
  }

  onMount(() => page.poll(10_000))
</script>

<Card title={design.name}>
  {#if !design.claims}<Notice tone="warning">{m.members_design_deleted()}</Notice>{/if}
  <Field
    type="search"
    label={m.members_search()}
    bind:value={() => q, (text) => show(0, text)}
    maxlength={200}
  />
  <Loaded resource={page}>
    {#snippet children({ items, total })}
      {#each items as member (member.id)}
        {@const { label, tone } = STATES[member.state]}
        <Row
          icon={IdCard}
          name={nameText(member)}
          role={member.number ?? ''}
          details={[
            member.email,
            member.isInvited && member.state !== 'waiting' && m.members_new_card_waits(),
          ]}
        >
          <div class="line">
            <Badge {tone}>{label()}</Badge>
            <Button onclick={() => onopen(member.id)}>{m.members_open()}</Button>
          </div>
        </Row>
      {:else}
        <Empty icon={IdCard} text={q ? m.members_none_found() : m.members_none()} />
      {/each}
      {#if offset > 0 || total > MEMBERS_PAGE}
        <div class="line">
          <span role="status">
            {m.members_range({
              from: countText(Math.min(offset + 1, total)),
              to: countText(Math.min(offset + MEMBERS_PAGE, total)),
              total: countText(total),
            })}
          </span>
          <ButtonRow>
            <Button disabled={offset === 0} onclick={() => show(offset - MEMBERS_PAGE)}>
              {m.members_previous()}
            </Button>
            <Button disabled={offset + MEMBERS_PAGE >= total} onclick={() => show(offset + MEMBERS_PAGE)}>
              {m.members_next()}
            </Button>
          </ButtonRow>
        </div>
      {/if}
    {/snippet}
  </Loaded>
</Card>

<style>
  .line {
    display: flex;
    flex-wrap: wrap;
    gap: 0.75rem;
    align-items: center;
    justify-content: space-between;
  }
  span {
    color: var(--ink-soft);
  }
</style>
