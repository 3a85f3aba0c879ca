<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import Trash2 from '@lucide/svelte/icons/trash-2'
  import { untrack } from 'svelte'
  import { majorUnits, minorUnits } from '../../../shared/walk-ups/money.ts'
  import { CURRENCIES, MAX_AMOUNT, MAX_PRICES, type PriceList } from '../../../shared/walk-ups/walk-ups.ts'
  import Button from '../../ui/Button.svelte'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'

  const { eventId, saved }: { eventId: string; saved: PriceList } = $props()

  const first = untrack(() => saved)
  const names = new Intl.DisplayNames(getLocale(), { type: 'currency' })
  const currencies = CURRENCIES.map((value) => ({ value, label: `${value} · ${names.of(value)}` }))

  let currency = $state(first.currency)
  let doorMaySell = $state(first.doorMaySell)
  let rows = $state<{ name: string; amount: number | ''; tier: string }[]>(
    first.prices.map(({ name, amount, tier = '' }) => ({
      name,
      amount: majorUnits(amount, first.currency),
      tier,
    })),
  )

  async function save(): Promise<void> {
    const prices = rows.map((row) => ({ ...row, amount: minorUnits(Number(row.amount), currency) }))
    await staff.call('PUT /v1/events/:id/prices', { id: eventId, body: { currency, doorMaySell, prices } })
  }
</script>

<Form submitLabel={m.walkups_save()} successText={m.walkups_saved()} onsubmit={save}>
  {#each rows as row, place (row)}
    <div class="price" role="group" aria-label={m.walkups_price_number({ number: place + 1 })}>
      <Field
        label={m.walkups_name()}
        name="prices.{place}.name"
        required
        maxlength={60}
        bind:value={row.name}
      />
      <Field
        label={m.walkups_amount({ currency })}
        name="prices.{place}.amount"
        type="number"
        required
        min={0}
        max={majorUnits(MAX_AMOUNT, currency)}
        step={majorUnits(1, currency)}
        bind:value={row.amount}
      />
      <Field label={m.walkups_tier()} name="prices.{place}.tier" maxlength={100} bind:value={row.tier} />
      <Button variant="quiet" aria-label={m.walkups_remove()} onclick={() => rows.splice(place, 1)}>
        <Trash2 size={18} aria-hidden="true" />
      </Button>
    </div>
  {/each}
  <div>
    <Button
      disabled={rows.length >= MAX_PRICES}
      onclick={() => rows.push({ name: '', amount: '', tier: '' })}
    >
      <Plus size={18} aria-hidden="true" />{m.walkups_add()}
    </Button>
  </div>
  <Select
    label={m.walkups_currency()}
    hint={m.walkups_currency_hint()}
    name="currency"
    options={currencies}
    bind:value={currency}
  />
  <Switch
    label={m.walkups_door_may_sell()}
    hint={m.walkups_door_may_sell_hint()}
    bind:checked={doorMaySell}
  />
</Form>

<style>
  .price {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr) minmax(0, 2fr) auto;
    gap: 0.5rem 0.75rem;
    align-items: end;
  }
  @media (width < 40rem) {
    .price {
      grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
      padding-bottom: 1rem;
      border-bottom: 1px solid var(--line);
    }
    .price > :global(:first-child) {
      grid-column: 1 / -1;
    }
  }
</style>
