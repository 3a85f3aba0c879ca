import { KIOSK_ROLES, type Principal, type Session, STAFF_ROLES } from '../../shared/access/access.ts'
import type { NewPairing, Pairing } from '../../shared/access/staff.ts'
import { type Clock, MINUTE, toSeconds } from '../../shared/base/clock.ts'
import { ApiError, notFound } from '../base/errors.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import type { PublicUrl, Scope } from '../base/http.ts'
import { newId, newSecret } from '../base/random.ts'
import { serve } from '../base/serve.ts'
import { requireAll, tokenOf } from './guard.ts'
import type { StaffParts } from './staff.ts'

const LIFETIME = 5 * MINUTE
const OPEN_PAIRINGS = 100

interface Parts extends StaffParts {
  clock: Clock
  publicUrl: PublicUrl
  hasDoor: (tenant: string, id: string) => boolean
}

/** One-time links that sign a device in under a name and a role of its own. */
export class Pairings {
  readonly #parts: Parts
  readonly #open: ExpiringMap<NewPairing & { id: string; by: Principal }>
  /** The token of the session that each link carries to another address. */
  readonly #carried: ExpiringMap<string>

  constructor(parts: Parts) {
    this.#parts = parts
    this.#open = new ExpiringMap(parts.clock, OPEN_PAIRINGS)
    this.#carried = new ExpiringMap(parts.clock, OPEN_PAIRINGS)
  }

  offer(by: Principal, { name, role, lockId }: NewPairing): Pairing {
    const { audit, clock, publicUrl } = this.#parts
    requireAll(by, role === 'kiosk' ? KIOSK_ROLES : STAFF_ROLES[role])
    if (lockId && !this.#parts.hasDoor(by.tenant, lockId)) throw notFound('lock')
    const id = newId()
    const token = newSecret()
    audit.record(by, { action: 'device.invited', subject: id, label: name, detail: role })
    this.#open.set(token, { id, name, role, by }, clock() + LIFETIME)
    const door = lockId ? `?${new URLSearchParams({ lock: lockId })}` : ''
    // The token is in the fragment, which reaches neither a proxy's log nor a chat's link preview.
    const url = `${publicUrl()}/${role}${door}#pair=${token}`
    return { id, url, expiresIn: toSeconds(LIFETIME) }
  }

  /** Stands in for the session's own token, which would stay in the browser's history. */
  carry(sessionToken: string): { token: string } {
    const token = newSecret()
    this.#carried.set(token, sessionToken, this.#parts.clock() + LIFETIME)
    return { token }
  }

  accept(token: string, userAgent: string | undefined): Session {
    const { store, accounts, sessions, audit } = this.#parts
    const carried = this.#carried.take(token)
    const same = carried && sessions.find(carried)
    if (same) return same
    const pairing = this.#open.take(token)
    if (!pairing || !accounts.find(pairing.by)?.principal.roles.includes('staff:manage'))
      throw new ApiError(401, 'invalid_link', 'This link has been used or has expired.')
    const { id, name, role, by } = pairing
    const key = role === 'kiosk' ? ({ kind: 'kiosk' } as const) : ({ kind: 'device', role } as const)
    return store.transaction(() => {
      const session = sessions.open({ tenant: by.tenant, id, name, ...key }, { userAgent })
      audit.record(session.principal, { action: 'device.paired', subject: id, detail: role })
      return session
    })
  }
}

export function pairingRoutes(scope: Scope, pairings: Pairings): void {
  serve(scope, 'POST /v1/pairings', ({ principal, body }) => pairings.offer(principal, body))
  serve(scope, 'POST /v1/me/links', (request) => pairings.carry(tokenOf(request)))
}

export function publicPairingRoutes(scope: Scope, pairings: Pairings): void {
  serve(scope, 'POST /auth/pair', ({ body, headers }) => pairings.accept(body.token, headers['user-agent']))
}
