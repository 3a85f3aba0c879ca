<script lang="ts">
  import BadgePlus from '@lucide/svelte/icons/badge-plus'
  import ScanSearch from '@lucide/svelte/icons/scan-search'
  import { onMount } from 'svelte'
  import type { Exchange } from '../../../shared/issuer/exchanges.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import Field from '../../ui/Field.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Row from '../../ui/Row.svelte'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import StatusBadges from './StatusBadges.svelte'
  import { holderOf, kindText, nameOf, timeText } from './wording.ts'

  const PAGE = 20

  const { onopen }: { onopen: (id: string) => void } = $props()

  let kind = $state<Exchange['kind'] | ''>('')
  let offset = $state(0)
  let sought = $state('')
  // One more session than fits is fetched, to learn whether there is a next page.
  const page = new Resource(async () => {
    const exchanges = await staff.call('GET /session', {
      query: { limit: PAGE + 1, offset, kind: kind || undefined },
    })
    const { items } = await staff.call('GET /v1/cards', {
      query: { sessions: exchanges.map(({ id }) => id).join() },
    })
    return { exchanges, cards: items }
  })

  export function show(from = offset, only = kind): void {
    offset = from
    kind = only
    void page.refresh()
  }

  function find(event: SubmitEvent): void {
    event.preventDefault()
    if (sought.trim()) onopen(sought.trim())
  }

  onMount(() => page.poll(3000))
</script>

<Card title={m.sessions_list()}>
  <div class="tools">
    <Select
      label={m.sessions_filter()}
      bind:value={() => kind, (only) => show(0, only)}
      options={[
        { value: '', label: m.sessions_all() },
        { value: 'issuance', label: m.sessions_kind_issuance() },
        { value: 'presentation', label: m.sessions_kind_presentation() },
      ]}
    />
    <form onsubmit={find}>
      <Field label={m.sessions_find_label()} bind:value={sought} required maxlength={100} />
      <Button type="submit">{m.sessions_find()}</Button>
    </form>
  </div>
  <Loaded resource={page}>
    {#snippet children({ exchanges, cards })}
      {#each exchanges.slice(0, PAGE) as exchange (exchange.id)}
        {@const own = cards.filter(({ session }) => session === exchange.id)}
        {@const holder = own[0]?.name || holderOf(exchange)}
        <Row
          icon={exchange.kind === 'issuance' ? BadgePlus : ScanSearch}
          name={holder || nameOf(exchange)}
          role={kindText(exchange)}
          details={[holder && nameOf(exchange), timeText(exchange.createdAt), exchange.id]}
        >
          <div class="state">
            <StatusBadges {exchange} cards={own} />
            <Button onclick={() => onopen(exchange.id)}>{m.sessions_open()}</Button>
          </div>
        </Row>
      {:else}
        <p>{m.sessions_empty()}</p>
      {/each}
      {#if offset > 0 || exchanges.length > PAGE}
        <ButtonRow>
          <Button disabled={offset === 0} onclick={() => show(offset - PAGE)}>{m.sessions_newer()}</Button>
          <Button disabled={exchanges.length <= PAGE} onclick={() => show(offset + PAGE)}>
            {m.sessions_older()}
          </Button>
        </ButtonRow>
      {/if}
    {/snippet}
  </Loaded>
</Card>

<style>
  .tools,
  .state {
    display: flex;
    flex-wrap: wrap;
    gap: 0.75rem;
    align-items: center;
  }
  form {
    display: grid;
    flex: 1 1 16rem;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.5rem;
    align-items: end;
  }
  p {
    color: var(--ink-soft);
  }
</style>
