import { formerIds } from '../store/former-ids.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Sessions, SessionSummary } from './sessions.ts'

interface SignIn {
  /** The session's id. */
  id: string
  kiosk: string
  session: SessionSummary
}

/**
 * Tells the other kiosks who is signed in at this one. A token never leaves its kiosk: what travels is a record of the
 * session, and removing that record at any kiosk ends the session.
 */
export class SignIns {
  readonly #storage: Storage
  readonly #sessions: Sessions
  readonly #records: Records<SignIn>
  /** This kiosk's ids from before a restore, which ended their sessions. */
  readonly #formerIds: string[]

  constructor(storage: Storage, sessions: Sessions) {
    this.#storage = storage
    this.#sessions = sessions
    this.#records = new Records<SignIn>(storage, 'sign-in', {}, 'fields')
    this.#formerIds = (formerIds(storage.store).get() ?? []).map(({ id }) => id)
    for (const signal of [sessions.opened, sessions.ended]) signal.listen(() => this.reconcile())
    this.#records.changed.listen(({ tenant, id }) => {
      const signIn = this.#records.find(tenant, id)
      if (signIn ? this.#formerIds.includes(signIn.kiosk) : sessions.has(id)) this.reconcile()
    })
  }

  elsewhere(tenant: string): SignIn[] {
    const now = this.#storage.clock()
    return this.#records
      .list(tenant)
      .filter(({ kiosk, session }) => !this.#isOwn(kiosk) && session.expiresAt > now)
  }

  end(tenant: string, id: string): void {
    this.#records.remove(tenant, id)
  }

  /** Makes this kiosk's sessions and their records agree. */
  reconcile(): void {
    const { store, journal } = this.#storage
    const open = new Map(this.#sessions.ofPeopleAndScreens().map((session) => [session.sessionId, session]))
    const changes: (() => void)[] = []
    for (const { tenant, value } of this.#records.ofEveryTenant())
      if (this.#isOwn(value.kiosk) && !open.delete(value.id)) changes.push(() => this.end(tenant, value.id))
    for (const [id, session] of open) {
      const { tenant } = session
      const wasEnded = this.#records.originOf(tenant, id) !== undefined
      changes.push(() => {
        if (wasEnded) this.#sessions.end(tenant, { id, kind: session.kind, accountId: session.id })
        else this.#records.save(tenant, { id, kiosk: journal.origin, session })
      })
    }
    if (changes.length > 0)
      store.whenWritable(() => store.transaction(() => changes.forEach((change) => change())))
  }

  #isOwn(kiosk: string): boolean {
    return kiosk === this.#storage.journal.origin || this.#formerIds.includes(kiosk)
  }
}
