<script lang="ts">
  import { untrack } from 'svelte'
  import { moneyText } from '../money.ts'
  import { currencyOf } from './currency.ts'

  const { amount, eventId }: { amount: number; eventId: string } = $props()
  const currency = untrack(() => currencyOf(eventId))
</script>

{currency.value ? moneyText(amount, currency.value) : (currency.error ?? '…')}
