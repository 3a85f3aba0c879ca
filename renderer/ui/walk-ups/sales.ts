import type { Sale } from '../../../shared/walk-ups/walk-ups.ts'
import { ApiError } from '../api.ts'
import { moneyText } from '../money.ts'
import { m } from '../paraglide/messages.js'
import { staff } from '../session.svelte.ts'

export function saleText({
  name,
  amount,
  currency,
  method,
}: Pick<Sale, 'name' | 'amount' | 'currency' | 'method'>): string {
  return `${name} · ${moneyText(amount, currency)} · ${m[`walkups_${method}`]()}`
}

export async function takeBack(id: string): Promise<void> {
  await staff.call('POST /v1/sales/:id/take-back', { id }).catch((error: unknown) => {
    throw error instanceof ApiError && error.code === 'forbidden' ? new Error(m.walkups_too_late()) : error
  })
}
