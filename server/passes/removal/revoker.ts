import { SECOND } from '../../../shared/base/clock.ts'
import type { Store } from '../../store/store.ts'
import type { PassStates } from '../pass-states.ts'

const SLICE = 100
const RETRY = 5 * SECOND

interface Row {
  row: number
  tenant: string
  id: string
  status: string | null
}

/**
 * Journals a revocation for each pass of a computer, one slice per turn of the event loop. After a crash it starts
 * over.
 */
export class Revoker {
  readonly #store: Store
  readonly #passStates: PassStates
  /** The last row seen, by computer. */
  readonly #cursors = new Map<string, number>()
  #timer?: NodeJS.Timeout

  constructor({ store, passStates }: { store: Store; passStates: PassStates }) {
    this.#store = store
    this.#passStates = passStates
  }

  sweep(kiosk: string): void {
    this.#cursors.set(kiosk, 0)
    this.#timer ??= setTimeout(() => this.#step())
  }

  stop(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
    this.#cursors.clear()
  }

  #step(): void {
    let wait = RETRY
    this.#store.whenWritable(() => {
      const [next] = this.#cursors
      if (next) this.#revokeSlice(...next)
      wait = 0
    })
    this.#timer = this.#cursors.size > 0 ? setTimeout(() => this.#step(), wait) : undefined
  }

  #revokeSlice(kiosk: string, after: number): void {
    const rows = this.#store.all<Row>(
      `SELECT passes.rowid AS row, tenant, id, status FROM passes LEFT JOIN pass_states USING (tenant, id)
       WHERE issued_by = ? AND passes.rowid > ? ORDER BY passes.rowid LIMIT ${SLICE}`,
      kiosk,
      after,
    )
    this.#store.transaction(() => {
      for (const { tenant, id, status } of rows)
        if (status !== 'revoked') this.#passStates.setStatus(tenant, { id, status: 'revoked' })
    })
    const last = rows.at(-1)
    if (last) this.#cursors.set(kiosk, last.row)
    else this.#cursors.delete(kiosk)
  }
}
