<script lang="ts">
  import type { Exchange } from '../../../shared/issuer/exchanges.ts'
  import type { Card } from '../../../shared/members/members.ts'
  import { fieldsOf, labelOf } from '../../../shared/issuer/claim-fields.ts'
  import IssuedCard from './IssuedCard.svelte'
  import { eventText } from './wording.ts'

  interface Props {
    exchange: Exchange
    cards: Card[]
    onchange: () => unknown
  }

  const { exchange, cards, onchange }: Props = $props()

  const credentials = $derived(
    exchange.credentials?.length && exchange.kind === 'presentation'
      ? exchange.credentials
      : (exchange.credentialPayload?.credentialConfigurationIds ?? []).map((id) => ({
          id,
          values: exchange.credentialPayload?.values?.[id] ?? {},
        })),
  )
</script>

{#each credentials as { id, values }, index (index)}
  {@const notices = exchange.notifications.filter((notice) => notice.credentialConfigurationId === id)}
  {@const event = notices.findLast((notice) => notice.event)?.event}
  {@const card = cards.find(({ designId }) => designId === id)}
  <div class="credential" role="group" aria-label={id}>
    <h3>{id}</h3>
    <dl>
      {#each fieldsOf(values) as field, index (index)}
        <dt>{labelOf(field)}</dt>
        <dd><bdi>{field.text}</bdi></dd>
      {/each}
    </dl>
    {#if event}<p>{eventText(event)}</p>{/if}
    {#if card}<IssuedCard {card} {onchange} />{/if}
  </div>
{/each}

<style>
  .credential {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75rem;
    padding: 1rem;
    border-radius: var(--radius);
    background: var(--page);
    overflow-wrap: anywhere;
  }
  h3 {
    font-size: 1rem;
  }
  dl {
    display: grid;
    grid-template-columns: fit-content(50%) minmax(0, 1fr);
    gap: 0.25rem 1rem;
    margin: 0;
    font-size: 0.9rem;
  }
  dl:not(:has(dt)) {
    display: none;
  }
  dd {
    margin: 0;
  }
  dt,
  p {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
