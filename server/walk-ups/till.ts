import { hash } from 'node:crypto'
import type { Principal } from '../../shared/access/access.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import type { NewSale, Sale, SaleAnswer } from '../../shared/walk-ups/walk-ups.ts'
import { requireRole } from '../access/guard.ts'
import { ApiError, notFound } from '../base/errors.ts'
import { ID_BYTES, idFromBytes, newId } from '../base/random.ts'
import type { Core } from '../door/core.ts'
import { factsOf, type ListedPass } from '../passes/guest-list.ts'
import type { Prices } from './prices.ts'
import { describeSale, type SaleLog } from './sale-log.ts'

/** Enough of a pass's verdicts to reach back to its sale. */
const HISTORY_LENGTH = 200

type Parts = Core & { prices: Prices; saleLog: SaleLog }

/** Every computer gives a repeated sale the same pass. */
function passIdOf(eventId: string, saleId: string): string {
  return idFromBytes(
    hash('sha256', JSON.stringify(['sale', eventId, saleId]), 'buffer').subarray(0, ID_BYTES),
  )
}

/** Sells entries. The pass, the sale and the verdict are one transaction, so none of them exists without the others. */
export class Till {
  readonly #parts: Parts
  readonly #deciding = new Map<string, Promise<Verdict>>()

  constructor(parts: Parts) {
    this.#parts = parts
  }

  async sell(principal: Principal, lockId: string, asked: NewSale): Promise<SaleAnswer> {
    const { doors, saleLog } = this.#parts
    const { eventId } = doors.getShared(principal.tenant, lockId)
    const id = passIdOf(eventId, asked.id ?? newId())
    const verdict = await (this.#soldBefore(principal.tenant, id) ??
      this.#deciding.get(id) ??
      this.#decide(principal, { id, eventId, lockId }, asked))
    const sale = saleLog.find(id)
    return { verdict, sale: sale && describeSale(sale) }
  }

  takeBack(principal: Principal, id: string): Sale {
    const { store, clock, guestList, saleLog, desk, passes, audit } = this.#parts
    const { tenant, name: by, roles } = principal
    const sale = guestList.find(tenant, id) && saleLog.find(id)
    if (!sale) throw notFound('sale')
    if (sale.backAt !== null) return describeSale(sale)
    const at = clock()
    store.transaction(() => {
      if (roles.includes('door:correct')) desk.undo(principal, id, sale.verdictId)
      else desk.undoOwn(principal, id, sale.verdictId)
      passes.setStatus(tenant, id, 'revoked')
      saleLog.takeBack(tenant, { id, at, by })
      audit.record(principal, { action: 'entry.sale_taken_back', subject: sale.eventId, detail: sale.name })
    })
    return describeSale({ ...sale, backAt: at, backBy: by })
  }

  #soldBefore(tenant: string, id: string): Verdict | undefined {
    const { saleLog, verdictLog } = this.#parts
    const sale = saleLog.find(id)
    return sale && verdictLog.ofPass(tenant, id, HISTORY_LENGTH).find((one) => one.id === sale.verdictId)
  }

  #decide(
    principal: Principal,
    { id, eventId, lockId }: Record<'id' | 'eventId' | 'lockId', string>,
    { method, answers, ...asked }: NewSale,
  ): Promise<Verdict> {
    const { clock, prices, guestList, saleLog, doorkeeper } = this.#parts
    const { tenant, name: by } = principal
    const { currency, doorMaySell, prices: offered } = prices.of(tenant, eventId)
    if (!doorMaySell) requireRole(principal, 'passes:manage')
    const price = offered.find(({ name }) => name === asked.price)
    if (!price || price.amount !== (asked.amount ?? price.amount))
      throw new ApiError(409, 'price_changed', 'The event has no such price now. Nothing was sold.')

    const { name, amount, tier } = price
    const pass: ListedPass = {
      id,
      eventId,
      name: '',
      tier,
      issuedAt: clock(),
      barcodeGeneration: 0,
      walkUp: true,
    }
    function issue({ id: verdictId, at }: { id: string; at: number }): void {
      if (saleLog.find(id)) return
      guestList.save(tenant, pass)
      saleLog.record(tenant, { id, eventId, lockId, verdictId, name, amount, currency, method, at, by })
    }
    const verdict = doorkeeper
      .walkUp(principal, lockId, { facts: factsOf(pass, 0), answers, issue })
      .finally(() => this.#deciding.delete(id))
    this.#deciding.set(id, verdict)
    return verdict
  }
}
