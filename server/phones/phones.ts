import { hash } from 'node:crypto'
import type { Principal } from '../../shared/access/access.ts'
import type { Enrolment } from '../../shared/phone/deeds.ts'
import type { AccountKey } from '../access/accounts.ts'
import { hmac, sha256 } from '../base/digest.ts'
import { ApiError } from '../base/errors.ts'
import { ID_BYTES, idFromBytes } from '../base/random.ts'
import type { Core } from '../door/core.ts'
import { Records } from '../store/records.ts'

/** A phone that moves to another address can get a new token, and still holds deeds under the old one's secret. */
const MAX_SECRETS = 5

export interface EnrolledPhone {
  id: string
  /** Whoever was signed in on it when it enrolled. */
  principal: Principal
  role: AccountKey['role']
  sessionId: string
  secretHashes: string[]
}

/** An id that every computer makes alike. */
export function idFrom(...parts: string[]): string {
  return idFromBytes(hash('sha256', JSON.stringify(parts), 'buffer').subarray(0, ID_BYTES))
}

/** The phones that may decide alone. A token is known to one computer only, so a phone also has a secret that all can check. */
export class Phones {
  readonly records: Records<EnrolledPhone>
  readonly #core: Core

  constructor(core: Core) {
    this.#core = core
    this.records = new Records<EnrolledPhone>(core, 'phone')
  }

  enrol(principal: Principal, token: string): Enrolment {
    const { tenant, kind } = principal
    const session = this.#core.sessions.list(tenant, token).find(({ current }) => current)
    if (!session || (kind !== 'device' && kind !== 'staff'))
      throw new ApiError(
        400,
        'invalid_request',
        'Only a paired device or a person who has signed in can enrol.',
      )
    const id = idFrom('phone', tenant, kind === 'device' ? principal.id : session.id)
    const secret = `${tenant}.${hmac(token, 'hand-in')}`
    const { secretHashes: earlier = [] } = this.records.find(tenant, id) ?? {}
    if (!earlier.includes(sha256(secret))) {
      const secretHashes = [...earlier, sha256(secret)].slice(-MAX_SECRETS)
      const role = session.role === 'desk' ? 'desk' : 'door'
      this.records.save(tenant, { id, principal, role, sessionId: session.id, secretHashes })
    }
    return { phoneId: id, secret }
  }

  withSecret({ phoneId, secret }: Enrolment): EnrolledPhone {
    const tenant = secret.slice(0, secret.lastIndexOf('.'))
    const phone = this.#core.tenants.exists(tenant) ? this.records.find(tenant, phoneId) : undefined
    if (phone?.secretHashes.includes(sha256(secret))) return phone
    throw new ApiError(401, 'unauthorized', 'This computer does not know that phone.')
  }

  /** Its holder as they are now, while its session lasts at whichever computer has that. */
  holderOf(
    { principal, role, sessionId }: EnrolledPhone,
    open = this.openSessions(principal.tenant),
  ): Principal | undefined {
    return open.has(sessionId) ? this.#core.accounts.find({ ...principal, role })?.principal : undefined
  }

  /** Nobody could end a session of a computer that has left the venue, so that counts as ended. */
  openSessions(tenant: string): Set<string> {
    const { sessions, signIns, fleet } = this.#core
    const members = fleet.members.others().map(({ id }) => id)
    const elsewhere = signIns.elsewhere(tenant).filter(({ kiosk }) => members.includes(kiosk))
    const all = [...sessions.ofPeopleAndScreens(), ...elsewhere.map(({ session }) => session)]
    return new Set(all.map(({ sessionId }) => sessionId))
  }
}
