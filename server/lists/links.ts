import { sameSecret, sha256 } from '../base/digest.ts'
import { newSecret } from '../base/random.ts'
import type { Storage } from '../store/storage.ts'
import { listId, type ListName, ListRecords } from './lists.ts'

interface Link {
  id: string
  name: string
  digest: string
  madeAt: number
}

const TOKEN = /^(.{1,100})\.([a-z2-7]{16})\.[\w-]{22}$/

/** The owners' links. Only a digest is kept, and every computer has it, so any of them can answer. */
export class Links {
  readonly records: ListRecords<Link>
  readonly #storage: Storage

  constructor(storage: Storage) {
    this.#storage = storage
    this.records = new ListRecords(storage, 'list-link', 'whole')
  }

  /** Ends the last one. Returns the token. */
  make({ tenant, eventId, name }: ListName): string {
    const token = `${tenant}.${eventId}.${newSecret()}`
    const madeAt = this.#storage.clock()
    this.records.save(tenant, { id: listId(eventId, name), name, digest: sha256(token), madeAt })
    return token
  }

  /** It is written even if no link is known here, because another computer may have made one. */
  end({ tenant, eventId, name }: ListName): void {
    this.records.remove(tenant, listId(eventId, name))
  }

  listOf(token: string): ListName | undefined {
    const [, tenant, eventId] = TOKEN.exec(token) ?? []
    if (!tenant || !eventId) return undefined
    const digest = sha256(token)
    const link = this.records.ofEvent(tenant, eventId).find((one) => sameSecret(digest, one.digest))
    return link && { tenant, eventId, name: link.name }
  }
}
