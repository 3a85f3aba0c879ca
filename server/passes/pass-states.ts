import type { PassStatus } from '../../shared/passes/passes.ts'
import { Signal } from '../base/signal.ts'
import type { OwnStatusLists } from '../status/own-lists.ts'
import { STATUS } from '../status/token-status-list.ts'
import type { EarlyEntries } from '../store/early-entries.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import type { Act, Knowledge } from './knowledge.ts'

export interface PassState {
  status: PassStatus
  /** Each medium names the generation that it was made in. */
  generation: number
  inWallet: boolean
}

/** A revocation, suspension or reissue. */
export interface Stop extends Act {
  reason: 'revoked' | 'suspended' | 'replaced'
  /** For a reissue: the first generation that still works. */
  generation: number | null
  at: number
}

/** Names the journal entry in which something was done with a pass. */
export interface PassAct {
  tenant: string
  passId: string
  stamp: string
}

/** Journal entries of older versions have neither field. */
interface Circumstances {
  at?: number
  knew?: Knowledge
}

interface Row extends Omit<PassState, 'inWallet'> {
  statusStamp: string
  walletGeneration: number
}

export function statusSubject(passId: string, generation: number): string {
  return `pass/${passId}/${generation}`
}

/** What has become of each pass. The door reads this, and the published status lists mirror it. */
export class PassStates {
  readonly setStatus: Recorder<{ id: string; status: PassStatus }>
  readonly startGeneration: Recorder<{ id: string; generation: number }>
  /** Emits inside the transaction that writes a stop, whichever computer made it. */
  readonly stopping = new Signal<PassAct>()
  /** Computers whose passes are all revoked, even before each pass's revocation is in the journal. */
  #revokedIssuers = new Set<string>()
  readonly #bind: Recorder<{ id: string; generation: number; holder?: string }>
  readonly #store: Store
  readonly #early: EarlyEntries
  readonly #kiosk: string

  constructor(
    { store, journal, clock }: Storage,
    ownLists: Pick<OwnStatusLists, 'set'>,
    knowledgeOf: (tenant: string, id: string) => Knowledge,
  ) {
    this.#store = store
    this.#early = journal.early
    this.#kiosk = journal.origin

    const inCircumstances =
      <Body extends { id: string }>(record: Recorder<Body & Circumstances>): Recorder<Body> =>
      (tenant, body) =>
        record(tenant, { ...body, at: clock(), knew: knowledgeOf(tenant, body.id) })

    // A revocation is final whenever it arrives. Among the others, the latest wins.
    const setStatus = journal.define<{ id: string; status: PassStatus } & Circumstances>(
      'pass.status',
      ({ tenant, body }, stamp) => {
        const { id, status } = body
        store.run(
          `INSERT INTO pass_states (tenant, id, status, status_stamp) VALUES (@tenant, @id, @status, @stamp)
         ON CONFLICT DO UPDATE SET status = @status, status_stamp = @stamp
         WHERE (@status = 'revoked', @stamp) > (status = 'revoked', status_stamp)`,
          { tenant, id, status, stamp },
        )
        const state = this.#journaled(tenant, id)
        ownLists.set(tenant, statusSubject(id, state.generation), STATUS[state.status])
        if (status !== 'valid') this.#keepStop({ tenant, passId: id, stamp }, status, body)
      },
    )
    this.setStatus = inCircumstances(setStatus)

    const startGeneration = journal.define<{ id: string; generation: number } & Circumstances>(
      'pass.reissued',
      ({ tenant, body }, stamp) => {
        const { id, generation } = body
        const before = this.#journaled(tenant, id).generation
        store.run(
          `INSERT INTO pass_states (tenant, id, generation, generation_stamp)
           VALUES (@tenant, @id, @generation, @stamp)
           ON CONFLICT DO UPDATE SET generation = @generation, generation_stamp = @stamp
           WHERE @generation > generation OR (@generation = generation AND @stamp < generation_stamp)`,
          { tenant, id, generation, stamp },
        )
        for (let old = before; old < generation; old++)
          ownLists.set(tenant, statusSubject(id, old), STATUS.revoked)
        this.#keepStop({ tenant, passId: id, stamp }, 'replaced', body)
      },
    )
    this.startGeneration = inCircumstances(startGeneration)

    this.#bind = journal.define('pass.bound', ({ origin, tenant, body: { id, generation, holder = '' } }) => {
      store.run(
        'INSERT OR IGNORE INTO pass_bindings VALUES (?, ?, ?, ?, ?)',
        tenant,
        id,
        generation,
        origin,
        holder,
      )
      store.run(
        `INSERT INTO pass_states (tenant, id, wallet_generation) VALUES (@tenant, @id, @generation)
         ON CONFLICT DO UPDATE SET wallet_generation = max(wallet_generation, @generation)`,
        { tenant, id, generation },
      )
    })
  }

  /** `holder` is a digest of the wallet's key. */
  bindToWallet(tenant: string, binding: { id: string; generation: number; holder: string }): void {
    const { id, generation, holder } = binding
    const sql = 'SELECT 1 FROM pass_bindings WHERE (tenant, id, generation, kiosk, holder) = (?, ?, ?, ?, ?)'
    if (!this.#store.get(sql, tenant, id, generation, this.#kiosk, holder)) this.#bind(tenant, binding)
  }

  setRevokedIssuers(kiosks: string[]): void {
    this.#revokedIssuers = new Set(kiosks)
  }

  get(tenant: string, id: string): PassState {
    const { status, generation, walletGeneration } = this.#withEarly(tenant, id)
    const state = { status, generation, inWallet: walletGeneration >= generation }
    if (this.#revokedIssuers.size === 0) return state
    const sql = 'SELECT issued_by AS kiosk FROM passes WHERE id = ? AND tenant = ?'
    const kiosk = this.#store.get<{ kiosk: string }>(sql, id, tenant)?.kiosk ?? ''
    return this.#revokedIssuers.has(kiosk) ? { ...state, status: 'revoked' } : state
  }

  #journaled(tenant: string, id: string): Row {
    const sql = `SELECT status, status_stamp AS statusStamp, generation, wallet_generation AS walletGeneration
      FROM pass_states WHERE tenant = ? AND id = ?`
    return (
      this.#store.get(sql, tenant, id) ?? {
        status: 'valid',
        statusStamp: '',
        generation: 0,
        walletGeneration: -1,
      }
    )
  }

  /** Reads the state, including journal entries that arrived early and have not been applied yet. */
  #withEarly(tenant: string, id: string): Row {
    const row = this.#journaled(tenant, id)
    const rank = (status: PassStatus, stamp: string): string => `${Number(status === 'revoked')}${stamp}`
    for (const { body, stamp } of this.#early.of<{ status: PassStatus }>(tenant, 'pass.status', id))
      if (rank(body.status, stamp) > rank(row.status, row.statusStamp))
        Object.assign(row, { status: body.status, statusStamp: stamp })
    for (const { body } of this.#early.of<{ generation: number }>(tenant, 'pass.reissued', id))
      row.generation = Math.max(row.generation, body.generation)
    return row
  }

  stops(tenant: string, id: string): Stop[] {
    const sql = 'SELECT stamp, reason, generation, at, knew FROM pass_stops WHERE pass_id = ? AND tenant = ?'
    return this.#store
      .all<Omit<Stop, 'knew'> & { knew: string }>(sql, id, tenant)
      .map((row) => ({ ...row, knew: JSON.parse(row.knew) as Knowledge }))
  }

  #keepStop(
    act: PassAct,
    reason: Stop['reason'],
    { at, knew, generation }: Circumstances & { generation?: number },
  ): void {
    if (at === undefined || !knew) return
    this.#store.run(
      'INSERT INTO pass_stops VALUES (@passId, @stamp, @tenant, @reason, @generation, @at, @knew)',
      { ...act, reason, generation: generation ?? null, at, knew: JSON.stringify(knew) },
    )
    this.stopping.emit(act)
  }
}
