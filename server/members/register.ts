import { hash } from 'node:crypto'
import { holderIn } from '../../shared/members/holder.ts'
import { searchText } from '../../shared/search/words.ts'
import type { JsonObject } from '../base/json.ts'
import { ID_BYTES, idFromBytes } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import type { StatusEntry } from '../exchanges/card-keeping.ts'
import { nameKey } from '../guest-lists/list/cells.ts'
import type { Personal, Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

export interface Details {
  claims: JsonObject
  email?: string
}

export interface MemberRef {
  id: string
  designId: string
}

export interface MemberRow extends MemberRef {
  tenant: string
  name: string
  number: string | null
  email: string | null
  claims: string
  search: string
  detailsStamp: string
  status: number
  round: number
}

export interface Standing extends MemberRef {
  status: number
  round: number
  /** What the member's cards were set to, and the stamps of those that the deciding computer knew. */
  cards?: { status: number; seen: string[] }
}

interface Issued extends MemberRef {
  session: string
  /** Of the link by which it was collected. */
  round?: number | null
  entries: StatusEntry[]
  issuedAt?: number | null
  expiresAt?: number | null
}

export const SELECT_MEMBER = `SELECT id, tenant, design_id AS designId, name, number, email, claims, search,
  details_stamp AS detailsStamp, status, round FROM members`

/** Two computers that add the same member while apart make one. */
export function memberIdOf(tenant: string, designId: string, key: string): string {
  const digest = hash('sha256', JSON.stringify(['member', tenant, designId, key]), 'buffer')
  return idFromBytes(digest.subarray(0, ID_BYTES))
}

/** What tells apart members who have no number. */
export function personKey({ claims, email }: Details): string | undefined {
  const holder = holderIn(claims)
  const address = email ?? holder.email ?? ''
  return holder.name || address ? `${nameKey(holder.name)}\n${address.toLowerCase()}` : undefined
}

export function detailsOf({ claims, email }: Pick<MemberRow, 'claims' | 'email'>): Details {
  return { claims: JSON.parse(claims) as JsonObject, email: email ?? undefined }
}

/** The journal's entries about members and their cards, and the tables that they add up to. */
export class Register {
  /** Emits after another computer's decision about a member is on disk. */
  readonly decidedElsewhere = new Signal<{ tenant: string; standing: Standing }>()
  /** A new member has `round: 1`, which makes their first link. */
  readonly save: Recorder<MemberRef & { round?: number }, Details>
  readonly decide: Recorder<Standing>
  readonly addCard: Recorder<Issued, Details>
  readonly #store: Store

  constructor({ store, journal }: Storage) {
    this.#store = store
    this.save = journal.define('member.saved', ({ tenant, body, personal }, stamp) => {
      this.#note(tenant, body, body.round)
      this.#describe(personal, stamp)
    })
    this.decide = journal.define('member.decided', ({ tenant, body, origin }, stamp) => {
      this.#note(tenant, body, body.round)
      store.run(
        'UPDATE members SET status = @status, status_stamp = @stamp WHERE id = @id AND @stamp > status_stamp',
        { id: body.id, status: body.status, stamp },
      )
      if (origin !== journal.origin)
        store.afterCommit(() => this.decidedElsewhere.emit({ tenant, standing: body }))
    })
    this.addCard = journal.define('member.card-issued', ({ tenant, body, personal }, stamp) => {
      const { id, designId, session, round = null, issuedAt = null, expiresAt = null } = body
      this.#note(tenant, body)
      this.#describe(personal, stamp, session)
      store.run(
        `INSERT INTO cards VALUES (@session, @designId, @tenant, @id, @round, @entries, @issuedAt, @expiresAt, @stamp)
         ON CONFLICT DO UPDATE SET member_id = @id, round = @round, entries = @entries, issued_at = @issuedAt,
           expires_at = @expiresAt, stamp = @stamp WHERE @stamp > stamp`,
        {
          session,
          designId,
          tenant,
          id,
          round,
          entries: JSON.stringify(body.entries),
          issuedAt,
          expiresAt,
          stamp,
        },
      )
    })
    journal.erasing.listen((subject) =>
      store.run(
        `UPDATE members SET name = NULL, number = NULL, email = NULL, claims = NULL, search = NULL, details_stamp = ''
         WHERE id = ?`,
        subject,
      ),
    )
  }

  /** An erased member is not found. */
  find(tenant: string, id: string): MemberRow | undefined {
    return this.#store.get(`${SELECT_MEMBER} WHERE id = ? AND tenant = ? AND search IS NOT NULL`, id, tenant)
  }

  byNumber(tenant: string, designId: string, number: string): MemberRow | undefined {
    const sql = `${SELECT_MEMBER} WHERE tenant = ? AND design_id = ? AND number = ? LIMIT 1`
    return this.#store.get(sql, tenant, designId, number)
  }

  /** The id that a key leads to, or a later one if that is taken, as by someone who was erased. */
  freeId(tenant: string, designId: string, key: string): string {
    for (let turn = 0; ; turn++) {
      const id = memberIdOf(tenant, designId, turn === 0 ? key : `${key}\n${turn}`)
      if (!this.#store.get('SELECT 1 FROM members WHERE id = ?', id)) return id
    }
  }

  #note(tenant: string, { id, designId }: MemberRef, round = 0): void {
    this.#store.run(
      `INSERT INTO members (id, tenant, design_id, round) VALUES (@id, @tenant, @designId, @round)
       ON CONFLICT DO UPDATE SET round = @round WHERE @round > round`,
      { id, tenant, designId, round },
    )
  }

  #describe(personal: Personal<Details> | undefined, stamp: string, session = ''): void {
    if (!personal) return
    const { claims } = personal.data
    const holder = holderIn(claims)
    const { name, number = null } = holder
    const email = personal.data.email ?? holder.email
    const words = searchText({ name, email, barcode: number ?? (name ? '' : session) })
    this.#store.run(
      `UPDATE members SET name = @name, number = @number, email = @email, claims = @claims, search = @search,
         details_stamp = @stamp WHERE id = @id AND @stamp > details_stamp`,
      {
        id: personal.subject,
        name,
        number,
        email: email ?? null,
        claims: JSON.stringify(claims),
        // Those without a name sort last.
        search: name ? words : `~${words}`,
        stamp,
      },
    )
  }
}
