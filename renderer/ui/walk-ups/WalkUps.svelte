<script lang="ts">
  import Banknote from '@lucide/svelte/icons/banknote'
  import CreditCard from '@lucide/svelte/icons/credit-card'
  import type { PriceList } from '../../../shared/walk-ups/walk-ups.ts'
  import Button from '../Button.svelte'
  import Card from '../Card.svelte'
  import { moneyText } from '../money.ts'
  import { m } from '../paraglide/messages.js'
  import { saleText } from './sales.ts'
  import type { Till } from './till.svelte.ts'

  const METHODS = [
    { method: 'cash', Icon: Banknote },
    { method: 'card', Icon: CreditCard },
  ] as const

  const { lockId, list, till }: { lockId: string; list: PriceList; till: Till } = $props()
  const { currency, prices } = $derived(list)
</script>

<Card title={m.walkups_title()}>
  <div class="prices" aria-busy={till.isBusy}>
    {#each prices as price (price.name)}
      <p><bdi>{price.name}</bdi><strong>{moneyText(price.amount, currency)}</strong></p>
      {#each METHODS as { method, Icon } (method)}
        <Button
          variant={method === 'cash' ? 'primary' : 'plain'}
          aria-label={saleText({ ...price, currency, method })}
          disabled={!!till.unanswered}
          onclick={() => till.sell(lockId, price, currency, method)}
        >
          <Icon size={20} aria-hidden="true" />{m[`walkups_${method}`]()}
        </Button>
      {/each}
    {/each}
  </div>
  <div class={['outcome', till.unanswered ? 'error' : till.outcome?.tone]} role="status">
    {#if till.unanswered}
      {@const attempt = till.unanswered}
      <span>{m.walkups_unanswered({ sale: attempt.text })}</span>
      <Button onclick={() => till.send(attempt)}>{m.common_try_again()}</Button>
    {:else if till.outcome}
      {@const { text, saleId } = till.outcome}
      <span>{text}</span>
      {#if saleId}<Button onclick={() => till.takeBack(saleId)}>{m.walkups_take_back()}</Button>{/if}
    {:else}
      <span>{m.walkups_how()}</span>
    {/if}
  </div>
</Card>

<style>
  .prices {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto;
    gap: 0.6rem 0.5rem;
    align-items: center;
  }
  .prices > :global(button) {
    min-height: 3.5rem;
  }
  p {
    line-height: 1.25;
    overflow-wrap: anywhere;
  }
  strong {
    display: block;
    font-size: 1.125rem;
  }
  .outcome {
    display: flex;
    gap: 0.5rem;
    align-items: center;
    justify-content: space-between;
    min-height: 3.5rem;
    padding: 0.35rem 0.35rem 0.35rem 0.75rem;
    border-radius: var(--radius);
    color: var(--ink-soft);
    background: var(--page);
    font-size: 0.925rem;
    overflow-wrap: anywhere;
  }
  .outcome > :global(button) {
    flex: none;
  }
  .success {
    color: var(--admit);
    background: var(--admit-soft);
    font-weight: 600;
  }
  .error {
    color: var(--deny);
    background: var(--deny-soft);
    font-weight: 600;
  }
  @media (width < 30rem) {
    .prices > :global(button) {
      flex-direction: column;
      gap: 0;
    }
  }
</style>
