import type { PassStatus } from '../../shared/passes.ts'
import type { OwnStatusLists } from '../status/own-lists.ts'
import { STATUS } from '../status/token-status-list.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

export interface PassState {
  status: PassStatus
  /** Each carrier names the generation that it was made in. */
  generation: number
  inWallet: boolean
}

export function statusSubject(passId: string, generation: number): string {
  return `pass/${passId}/${generation}`
}

/** What has become of each pass. The door reads this, and the published status lists mirror it. */
export class PassStates {
  readonly setStatus: Recorder<{ id: string; status: PassStatus }>
  readonly bindToWallet: Recorder<{ id: string; generation: number }>
  readonly startGeneration: Recorder<{ id: string; generation: number }>
  readonly #store: Store

  constructor({ store, journal }: Storage, ownLists: OwnStatusLists) {
    this.#store = store

    // A revocation is final whenever it arrives. Among the others, the latest wins.
    this.setStatus = journal.define('pass.status', ({ tenant, body: { id, status } }, stamp) => {
      store.run(
        `INSERT INTO pass_states (tenant, id, status, status_stamp) VALUES (@tenant, @id, @status, @stamp)
         ON CONFLICT DO UPDATE SET status = @status, status_stamp = @stamp
         WHERE (@status = 'revoked', @stamp) > (status = 'revoked', status_stamp)`,
        { tenant, id, status, stamp },
      )
      const state = this.get(tenant, id)
      ownLists.set(tenant, statusSubject(id, state.generation), STATUS[state.status])
    })

    this.startGeneration = journal.define('pass.reissued', ({ tenant, body: { id, generation } }) => {
      const before = this.get(tenant, id).generation
      store.run(
        `INSERT INTO pass_states (tenant, id, generation) VALUES (@tenant, @id, @generation)
         ON CONFLICT DO UPDATE SET generation = max(generation, @generation)`,
        { tenant, id, generation },
      )
      for (let old = before; old < generation; old++)
        ownLists.set(tenant, statusSubject(id, old), STATUS.revoked)
    })

    this.bindToWallet = journal.define('pass.bound', ({ tenant, body: { id, generation } }) => {
      store.run(
        `INSERT INTO pass_states (tenant, id, wallet_generation) VALUES (@tenant, @id, @generation)
         ON CONFLICT DO UPDATE SET wallet_generation = max(wallet_generation, @generation)`,
        { tenant, id, generation },
      )
    })
  }

  get(tenant: string, id: string): PassState {
    const row = this.#store.get<{ status: PassStatus; generation: number; wallet_generation: number }>(
      'SELECT status, generation, wallet_generation FROM pass_states WHERE tenant = ? AND id = ?',
      tenant,
      id,
    )
    if (!row) return { status: 'valid', generation: 0, inWallet: false }
    return {
      status: row.status,
      generation: row.generation,
      inWallet: row.wallet_generation >= row.generation,
    }
  }
}
