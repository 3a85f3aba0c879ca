import { createHmac, randomBytes } from 'node:crypto'
import { DAY, toIso, toSeconds } from '../../shared/base/clock.ts'
import type { SigningSecret } from '../../shared/issuer/webhooks.ts'
import { newId } from '../base/random.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'

const PREFIX = 'whsec_'
const OVERLAP = DAY
const MAX_SECRETS = 10

interface Secret {
  id: string
  /** In base64. */
  key: string
  /** A replaced secret goes on signing until this time. */
  until?: number
}

/**
 * Signs by the Standard Webhooks scheme. Each secret is a record of its own, so if two computers each make one while
 * apart, both go on signing.
 */
export class SigningSecrets {
  readonly #storage: Storage
  readonly #records: Records<Secret>

  constructor(storage: Storage) {
    this.#storage = storage
    this.#records = new Records<Secret>(storage, 'webhook-secret', {}, 'fields')
  }

  describe(tenant: string): SigningSecret {
    const { key } = this.#current(tenant)
    const until = Math.max(...this.#signing(tenant).map((secret) => secret.until ?? 0))
    return { secret: PREFIX + key, previousUntil: until > 0 ? toIso(until) : undefined }
  }

  rotate(tenant: string): SigningSecret {
    const { store, clock } = this.#storage
    store.transaction(() => {
      for (const [index, secret] of this.#records.list(tenant).entries()) {
        if (secret.until === undefined) this.#records.save(tenant, { ...secret, until: clock() + OVERLAP })
        else if (secret.until <= clock() || index + 1 >= MAX_SECRETS) this.#records.remove(tenant, secret.id)
      }
      this.#make(tenant)
    })
    return this.describe(tenant)
  }

  headersFor(tenant: string, id: string, body: string): Record<string, string> {
    const timestamp = toSeconds(this.#storage.clock())
    const signatures = this.#signing(tenant).map(({ key }) => {
      const mac = createHmac('sha256', Buffer.from(key, 'base64')).update(`${id}.${timestamp}.${body}`)
      return `v1,${mac.digest('base64')}`
    })
    return {
      'webhook-id': id,
      'webhook-timestamp': `${timestamp}`,
      'webhook-signature': signatures.join(' '),
    }
  }

  #signing(tenant: string): Secret[] {
    this.#current(tenant)
    const now = this.#storage.clock()
    return this.#records.list(tenant).filter(({ until = Infinity }) => until > now)
  }

  #current(tenant: string): Secret {
    return this.#records.list(tenant).find(({ until }) => until === undefined) ?? this.#make(tenant)
  }

  #make(tenant: string): Secret {
    return this.#records.save(tenant, { id: newId(), key: randomBytes(32).toString('base64') })
  }
}
